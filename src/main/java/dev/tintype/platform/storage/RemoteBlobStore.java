package dev.tintype.platform.storage;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A store that is read in pieces, each fetched when the sink has taken the last. A slow reader so
 * holds one piece in memory, and no connection to the store.
 */
abstract class RemoteBlobStore implements BlobStore {
  private static final int CHUNK = 128 * 1024;
  private static final Duration QUEUE_TIMEOUT = Duration.ofSeconds(5);

  /** Some bytes of a blob, and the size of all of it. */
  record Piece(Buffer bytes, long blobSize) {}

  private final Downloads downloads;

  RemoteBlobStore(Disk disk, Scratch scratch) {
    downloads = new Downloads(disk, scratch, QUEUE_TIMEOUT);
  }

  /** Up to {@code limit} bytes from the offset: as many as suits the store, and none at the end. */
  abstract Future<Piece> fetch(String hash, long offset, long limit);

  static Problem missing() {
    return new Problem(ErrorCode.NOT_FOUND, "The image's bytes are not in storage.");
  }

  @Override
  public final Future<Long> size(String hash) {
    return fetch(hash, 0, 1).map(Piece::blobSize);
  }

  @Override
  public final Future<Void> read(String hash, long offset, long length, ChunkSink sink) {
    return length == 0
        ? Future.succeededFuture()
        : stream(hash, offset, OptionalLong.of(offset + length), sink);
  }

  @Override
  public final <T> Future<T> withFile(String hash, Function<Path, Future<T>> use) {
    return downloads.lend(hash, sink -> stream(hash, 0, OptionalLong.empty(), sink), use);
  }

  private Future<Void> stream(String hash, long offset, OptionalLong end, ChunkSink sink) {
    AtomicLong position = new AtomicLong(offset);
    return Async.repeat(
        () ->
            fetch(hash, position.get(), end.orElse(Long.MAX_VALUE) - position.get())
                .compose(
                    piece -> {
                      boolean more =
                          position.addAndGet(piece.bytes().length()) < end.orElse(piece.blobSize());
                      return more && piece.bytes().length() == 0
                          ? Future.failedFuture(
                              Disk.explain(
                                  new IOException("The blob is shorter than its record says")))
                          : deliver(piece.bytes(), sink).map(more);
                    }));
  }

  private static Future<Void> deliver(Buffer bytes, ChunkSink sink) {
    return Async.each(
        IntStream.iterate(0, at -> at < bytes.length(), at -> at + CHUNK).boxed().toList(),
        at -> sink.write(bytes.getBuffer(at, Math.min(bytes.length(), at + CHUNK))));
  }
}
