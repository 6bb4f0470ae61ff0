package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import javax.net.ssl.SSLException;

/**
 * The end of one download, when its time is up or its caller has gone. It answers the caller, and
 * breaks off whatever is under way.
 */
final class Deadline implements Caller {
  private static final long LOOK_EVERY_MILLIS = 50;

  private volatile boolean passed;
  private volatile Runnable abort = () -> {};

  private Deadline() {}

  static <T> Future<T> run(
      Vertx vertx, Duration time, Caller caller, Function<Deadline, Future<T>> work) {
    if (caller.isGone()) {
      return Future.failedFuture(new Abandoned());
    }
    Deadline deadline = new Deadline();
    Promise<T> outcome = Promise.promise();
    long watch =
        vertx.setPeriodic(
            LOOK_EVERY_MILLIS,
            _ -> {
              if (caller.isGone()) {
                outcome.tryFail(new Abandoned());
              }
            });
    Async.attempt(() -> work.apply(deadline))
        .timeout(time.toMillis(), TimeUnit.MILLISECONDS)
        .onComplete(outcome::tryComplete, outcome::tryFail);
    return outcome
        .future()
        .andThen(_ -> vertx.cancelTimer(watch))
        .recover(
            failure -> {
              deadline.passed = true;
              deadline.abort.run();
              return Future.failedFuture(explain(failure));
            });
  }

  private static Throwable explain(Throwable failure) {
    return switch (failure) {
      case Problem _, Abandoned _ -> failure;
      case TimeoutException _ -> timedOut();
      case UnknownHostException _ ->
          new Problem(ErrorCode.SOURCE_FAILED, "The source's name has no address.", failure);
      case SSLException _ ->
          new Problem(
              ErrorCode.SOURCE_FAILED,
              "No trusted TLS connection to the source could be made.",
              failure);
      default ->
          new Problem(
              ErrorCode.SOURCE_FAILED,
              "The source cannot be reached, or its answer is broken or cut short.",
              failure);
    };
  }

  private static Problem timedOut() {
    return new Problem(ErrorCode.SOURCE_TIMED_OUT, "The source did not send the file in time.");
  }

  /** Replaces the earlier action. */
  void onPassing(Runnable action) {
    abort = action;
    if (passed) {
      action.run();
    }
  }

  /** Stops waiting for a step that cannot be broken off. Replaces the earlier action. */
  <T> Future<T> await(Future<T> step) {
    Promise<T> outcome = Promise.promise();
    step.onComplete(outcome::tryComplete, outcome::tryFail);
    onPassing(() -> outcome.tryFail(timedOut()));
    return outcome.future();
  }

  @Override
  public boolean isGone() {
    return passed;
  }

  void check() {
    if (passed) {
      throw timedOut();
    }
  }

  /** A sink that takes nothing once the caller has had its answer. */
  ChunkSink guard(ChunkSink sink) {
    return chunk -> passed ? Future.failedFuture(timedOut()) : sink.write(chunk);
  }
}
