package dev.tintype.platform.disk;

import dev.tintype.base.hash.Sha256;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;

/**
 * A stream on its way into a scratch file, written in batches. Each step waits for the one before.
 */
public final class SpoolFile implements ChunkSink {

  /** Room for the chunk that takes a batch over the mark. */
  private static final int LAST_CHUNK = 32 * 1024;

  /** Sees each batch on the disk's thread before it is written, and may refuse it by throwing. */
  @FunctionalInterface
  public interface Inspector {
    void inspect(byte[] batch, int length);
  }

  private final Disk disk;
  private final Path file;
  private final int batchSize;
  private final Inspector inspector;

  /** Serves every batch, since no chunk comes while one is being written. */
  private byte[] batch = new byte[0];

  private int mark;
  private int filled;
  private long size;
  private boolean created;

  public SpoolFile(Disk disk, Path file, int batchSize) {
    this(disk, file, batchSize, batchSize, (_, _) -> {});
  }

  /**
   * @param firstBatch how many bytes make the first batch, for an inspector that wants them early
   */
  public SpoolFile(Disk disk, Path file, int batchSize, int firstBatch, Inspector inspector) {
    this.batchSize = batchSize;
    this.disk = disk;
    this.file = file;
    this.mark = firstBatch;
    this.inspector = inspector;
  }

  public Path path() {
    return file;
  }

  public long size() {
    return size;
  }

  @Override
  public Future<Void> write(Buffer chunk) {
    size += chunk.length();
    int needed = filled + chunk.length();
    if (needed > batch.length) {
      batch = Arrays.copyOf(batch, Math.max(needed, Math.min(2 * needed, batchSize + LAST_CHUNK)));
    }
    chunk.getBytes(batch, filled);
    filled = needed;
    return filled >= mark ? writeBatch() : Future.succeededFuture();
  }

  /** Writes what is left and frees the buffer, since the file may now wait long for a worker. */
  public Future<Void> finish() {
    return writeBatch().andThen(_ -> batch = new byte[0]);
  }

  private Future<Void> writeBatch() {
    int length = filled;
    StandardOpenOption mode = created ? StandardOpenOption.APPEND : StandardOpenOption.CREATE_NEW;
    filled = 0;
    mark = batchSize;
    created = true;
    return disk.run(
        () -> {
          inspector.inspect(batch, length);
          Headroom.require(file.resolveSibling(""), length);
          // Opened for each batch: a waiting upload holds no descriptor, and none can leak.
          try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE, mode)) {
            for (ByteBuffer rest = ByteBuffer.wrap(batch, 0, length); rest.hasRemaining(); ) {
              channel.write(rest);
            }
          }
        });
  }

  /** Cuts the finished file to this length. */
  public Future<Void> truncate(long length) {
    return disk.run(
        () -> {
          try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
            channel.truncate(length);
          }
          size = Math.min(size, length);
        });
  }

  /** Of the finished file, in hex. */
  public Future<String> hash(MessageDigest digest) {
    return disk.call(() -> Sha256.hexOfFile(digest, file));
  }

  /** Streams the finished file. */
  public Future<Void> copyTo(ChunkSink sink) {
    return disk.stream(file, 0, size, sink);
  }
}
