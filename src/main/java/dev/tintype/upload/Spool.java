package dev.tintype.upload;

import static java.util.Objects.requireNonNull;

import dev.tintype.cache.Sha256;
import dev.tintype.library.Upload;
import dev.tintype.problem.ErrorCode;
import dev.tintype.problem.Problem;
import dev.tintype.storage.ChunkSink;
import dev.tintype.storage.Disk;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** One file on its way in: capped, sniffed, hashed and written as it comes. */
final class Spool implements ChunkSink {
  /** Fewer, larger writes mean fewer hand-overs between threads. */
  private static final int BATCH = 96 * 1024;

  private final Disk disk;
  private final Path file;
  private final TypeSniffer sniffer;
  private final long maxSize;
  private final MessageDigest digest = Sha256.newDigest();
  private Buffer pending = Buffer.buffer(0);
  private @Nullable String type;
  private long size;

  Spool(Disk disk, Path file, TypeSniffer sniffer, long maxSize) {
    this.disk = disk;
    this.file = file;
    this.sniffer = sniffer;
    this.maxSize = maxSize;
  }

  static Problem empty() {
    return new Problem(ErrorCode.NO_FILE, "The file is empty.");
  }

  static Problem tooLarge(long maxSize) {
    return new Problem(
        ErrorCode.FILE_TOO_LARGE, "The file is larger than the limit of " + maxSize + " bytes.");
  }

  @Override
  public Future<Void> write(Buffer chunk) {
    size += chunk.length();
    if (size > maxSize) {
      return Future.failedFuture(tooLarge(maxSize));
    }
    pending.appendBuffer(chunk);
    return pending.length() >= (type == null ? TypeSniffer.HEAD : BATCH)
        ? flush()
        : Future.succeededFuture();
  }

  Future<Upload> finish() {
    if (size == 0) {
      return Future.failedFuture(empty());
    }
    return flush()
        .map(
            _ ->
                new Upload(
                    file, size, HexFormat.of().formatHex(digest.digest()), requireNonNull(type)));
  }

  long size() {
    return size;
  }

  private Future<Void> flush() {
    Buffer batch = pending;
    // Sized at once for a file that has shown itself to be long: growing would copy it many times.
    pending = Buffer.buffer(batch.length() >= BATCH ? 2 * BATCH : 0);
    return disk.run(
        () -> {
          byte[] bytes = batch.getBytes();
          boolean first = type == null;
          if (first) {
            type = sniffer.check(Arrays.copyOf(bytes, Math.min(bytes.length, TypeSniffer.HEAD)));
          }
          digest.update(bytes);
          // Opened for each batch: a waiting upload holds no descriptor, and none can leak.
          try (FileChannel channel =
              FileChannel.open(
                  file,
                  StandardOpenOption.WRITE,
                  first ? StandardOpenOption.CREATE_NEW : StandardOpenOption.APPEND)) {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes); rest.hasRemaining(); ) {
              channel.write(rest);
            }
          }
        });
  }
}
