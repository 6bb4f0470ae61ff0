package dev.tintype.platform.fetch;

import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpClosedException;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/**
 * Hands a paused response to a sink, a chunk at a time. When a server hangs up after its answer,
 * Vert.x reports that ahead of the last chunks, which it still holds. So a closed connection is a
 * failure only once no more of them come.
 */
final class BodyStream {
  private static final Duration WAIT_FOR_HELD_CHUNK = Duration.ofMillis(500);

  private final Vertx vertx;
  private final HttpClientResponse response;
  private final ChunkSink sink;
  private final FetchLimits limits;
  private final Promise<Long> done = Promise.promise();
  private Future<Void> writing = Future.succeededFuture();
  private long received;
  private @Nullable Throwable closed;

  BodyStream(Vertx vertx, HttpClientResponse response, ChunkSink sink, FetchLimits limits) {
    this.vertx = vertx;
    this.response = response;
    this.sink = sink;
    this.limits = limits;
  }

  /** Gives the number of bytes. */
  Future<Long> run() {
    response.exceptionHandler(this::broken);
    response.endHandler(_ -> writing.onSuccess(_ -> done.tryComplete(received)));
    response.handler(this::write);
    response.end().onFailure(this::broken);
    next();
    return done.future();
  }

  private void write(Buffer chunk) {
    received += chunk.length();
    writing =
        Async.attempt(
            () -> {
              limits.checkSize(received);
              return sink.write(chunk);
            });
    writing.onComplete(_ -> next(), done::tryFail);
  }

  private void next() {
    failUnlessMoreComes();
    response.fetch(1);
  }

  private void broken(Throwable failure) {
    if (!(failure instanceof HttpClosedException)) {
      done.tryFail(failure);
    } else if (closed == null) {
      closed = failure;
      if (writing.isComplete()) {
        failUnlessMoreComes();
      }
    }
  }

  private void failUnlessMoreComes() {
    Throwable failure = closed;
    if (failure != null) {
      long before = received;
      vertx.setTimer(
          WAIT_FOR_HELD_CHUNK.toMillis(),
          _ -> {
            if (received == before) {
              done.tryFail(failure);
            }
          });
    }
  }
}
