package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.work.Async;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/**
 * Undoes gzip or deflate between a body and a sink, holding a chunk of each. It has a virtual
 * thread, since a few bytes can unpack to any length, which no event loop should do.
 */
final class Unpacking {
  private static final int CHUNK = 128 * 1024;

  /** An empty one is the end. */
  private record Piece(byte[] bytes, CompletableFuture<Void> taken) {}

  private final Context context;
  private final FetchLimits limits;

  /** Never more than one, as the body waits until each is taken. */
  private final BlockingQueue<Piece> pieces = new LinkedBlockingQueue<>();

  Unpacking(Context context, FetchLimits limits) {
    this.context = context;
    this.limits = limits;
  }

  /**
   * @param body writes the packed bytes to the sink that it is given
   */
  Future<Void> run(boolean gzip, Function<ChunkSink, Future<Void>> body, ChunkSink sink) {
    CompletableFuture<Void> done = new CompletableFuture<>();
    Thread thread =
        Thread.startVirtualThread(
            () -> {
              try {
                copy(gzip, sink);
                done.complete(null);
              } catch (IOException e) {
                done.completeExceptionally(
                    new Problem(
                        ErrorCode.SOURCE_FAILED, "The source's compressed answer is broken.", e));
              } catch (ExecutionException e) {
                done.completeExceptionally(Objects.requireNonNullElse(e.getCause(), e));
              } catch (InterruptedException | TimeoutException | RuntimeException e) {
                done.completeExceptionally(e);
              }
            });
    Promise<Void> outcome = Promise.promise();
    Async.onContext(done).onComplete(outcome::tryComplete, outcome::tryFail);
    body.apply(chunk -> chunk.length() == 0 ? Future.succeededFuture() : put(chunk.getBytes()))
        .compose(_ -> put(new byte[0]))
        .onFailure(
            failure -> {
              outcome.tryFail(failure);
              thread.interrupt();
            });
    return outcome.future();
  }

  private Future<Void> put(byte[] bytes) {
    Piece piece = new Piece(bytes, new CompletableFuture<>());
    pieces.add(piece);
    return Future.fromCompletionStage(piece.taken(), context);
  }

  private void copy(boolean gzip, ChunkSink sink)
      throws IOException, InterruptedException, ExecutionException, TimeoutException {
    InputStream packed = new Packed();
    try (InputStream plain =
        gzip ? new GZIPInputStream(packed, 8192) : new InflaterInputStream(packed)) {
      long total = 0;
      for (byte[] bytes = plain.readNBytes(CHUNK);
          bytes.length > 0;
          bytes = plain.readNBytes(CHUNK)) {
        total += bytes.length;
        limits.checkSize(total);
        Buffer chunk = Buffer.buffer(bytes);
        CompletableFuture<Boolean> written = new CompletableFuture<>();
        context.runOnContext(
            _ ->
                Async.attempt(() -> sink.write(chunk).map(true))
                    .onComplete(written::complete, written::completeExceptionally));
        written.get(limits.timeout().toMillis(), TimeUnit.MILLISECONDS);
      }
      // Only a body that has been read to its end is known to be whole.
      packed.transferTo(OutputStream.nullOutputStream());
    }
  }

  private final class Packed extends InputStream {
    private ByteArrayInputStream current = new ByteArrayInputStream(new byte[0]);
    private boolean ended;

    @Override
    public int read() throws IOException {
      return next().read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return length == 0 ? 0 : next().read(into, offset, length);
    }

    /** A gzip reader may ask this to learn whether another member follows. */
    @Override
    public int available() throws IOException {
      return next().available();
    }

    private InputStream next() throws IOException {
      if (current.available() == 0 && !ended) {
        Piece piece = take();
        current = new ByteArrayInputStream(piece.bytes());
        ended = piece.bytes().length == 0;
        piece.taken().complete(null);
      }
      return current;
    }

    private Piece take() throws IOException {
      try {
        Piece piece = pieces.poll(limits.timeout().toMillis(), TimeUnit.MILLISECONDS);
        if (piece != null) {
          return piece;
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
      ended = true;
      throw new InterruptedIOException();
    }
  }
}
