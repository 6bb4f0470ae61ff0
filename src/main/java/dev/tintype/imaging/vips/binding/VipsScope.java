package dev.tintype.imaging.vips.binding;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.work.Allowance;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * Owns the native objects of one piece of work, and releases them in reverse order. It belongs to
 * one thread; only the stop action that it gives to the allowance runs on another.
 */
public final class VipsScope implements AutoCloseable {
  /** Up to this many bytes, reading a file costs less than mapping and unmapping it. */
  private static final long LARGEST_READ = 1 << 19;

  private final Arena arena = Arena.ofConfined();
  private final Deque<Runnable> releases = new ArrayDeque<>();
  private final Allowance allowance;
  private final PipelineStopper brake;

  private VipsScope(Allowance allowance, PipelineStopper brake) {
    this.allowance = allowance;
    this.brake = brake;
  }

  public static VipsScope open(Allowance allowance) {
    PipelineStopper brake = new PipelineStopper();
    allowance.onStop(brake::stop);
    return new VipsScope(allowance, brake);
  }

  /** A scope for a part of the work, such as one frame, to be closed before this one. */
  public VipsScope nested() {
    return new VipsScope(allowance, brake);
  }

  public Arena arena() {
    return arena;
  }

  /** A file's bytes, for as long as the scope is open. */
  public MemorySegment map(Path file) {
    try (FileChannel channel = FileChannel.open(file)) {
      long size = channel.size();
      if (size > LARGEST_READ) {
        return channel.map(FileChannel.MapMode.READ_ONLY, 0, size, arena);
      }
      MemorySegment bytes = arena.allocate(size);
      ByteBuffer buffer = bytes.asByteBuffer();
      int read = 0;
      while (read >= 0 && buffer.hasRemaining()) {
        read = channel.read(buffer);
      }
      return bytes.asSlice(0, buffer.position());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  MemorySegment text(String text) {
    return arena.allocateFrom(text);
  }

  public VipsCall operation(String name) {
    return new VipsCall(this, name);
  }

  public void onClose(Runnable release) {
    releases.push(release);
  }

  /** Takes over one reference to an image. */
  VipsImage adopt(MemorySegment pointer) {
    VipsImage image = new VipsImage(this, pointer);
    brake.add(image);
    onClose(
        () -> {
          brake.remove(image);
          Vips.unref(pointer);
        });
    return image;
  }

  /** Throws if the work was stopped. A killed pipeline's own error would blame the file. */
  public void check() {
    allowance.check();
    if (brake.isStopped()) {
      throw new Problem(ErrorCode.TIMED_OUT, "The image took too long to process.");
    }
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
    arena.close();
  }

  /** Knows which images are alive, so that a late stop never touches a freed one. */
  private static final class PipelineStopper {
    private final Set<VipsImage> alive = new HashSet<>();
    private boolean stopped;

    synchronized void add(VipsImage image) {
      alive.add(image);
    }

    synchronized void remove(VipsImage image) {
      alive.remove(image);
    }

    synchronized void stop() {
      stopped = true;
      alive.forEach(VipsImage::kill);
    }

    synchronized boolean isStopped() {
      return stopped;
    }
  }
}
