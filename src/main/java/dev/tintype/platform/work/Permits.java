package dev.tintype.platform.work;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;

/**
 * A bounded amount that asynchronous work borrows, first come, first served. Waiting holds no
 * thread.
 */
public final class Permits {
  private static final int MAX_WAITING = 1024;

  private record Waiter(long amount, Caller caller, CompletableFuture<Boolean> turn) {}

  private final Duration patience;
  private final String refusal;
  private final Deque<Waiter> waiting = new ArrayDeque<>();
  private long free;

  /**
   * @param refusal what to tell a caller that has waited too long, or behind too many
   */
  public Permits(long total, Duration patience, String refusal) {
    this.free = total;
    this.patience = patience;
    this.refusal = refusal;
  }

  /** Holds the amount, which is at most the total, until {@code work} completes. */
  public <T> Future<T> with(long amount, Supplier<Future<T>> work) {
    return with(amount, Caller.PATIENT, work);
  }

  /** A caller that has gone is passed over, and fails with {@link Abandoned} at that time. */
  public <T> Future<T> with(long amount, Caller caller, Supplier<Future<T>> work) {
    return Async.onContext(take(amount, caller))
        .compose(
            _ -> Async.attempt(work).andThen(_ -> give(amount)),
            failure -> {
              // Smaller ones may have waited behind this one.
              give(0);
              return Future.failedFuture(
                  failure instanceof Abandoned
                      ? failure
                      : new Problem(ErrorCode.OVERLOADED, refusal));
            });
  }

  private synchronized CompletableFuture<Boolean> take(long amount, Caller caller) {
    if (waiting.isEmpty() && amount <= free) {
      free -= amount;
      return CompletableFuture.completedFuture(true);
    }
    if (waiting.size() >= MAX_WAITING) {
      List<Waiter> gone = waiting.stream().filter(waiter -> waiter.caller().isGone()).toList();
      gone.forEach(waiting::remove);
      gone.forEach(waiter -> waiter.turn().completeExceptionally(new Abandoned()));
    }
    if (waiting.size() >= MAX_WAITING) {
      return CompletableFuture.failedFuture(new TimeoutException());
    }
    CompletableFuture<Boolean> turn = new CompletableFuture<>();
    waiting.add(new Waiter(amount, caller, turn));
    return turn.orTimeout(patience.toMillis(), TimeUnit.MILLISECONDS);
  }

  private synchronized void give(long amount) {
    free += amount;
    while (!waiting.isEmpty()
        && (waiting.element().turn().isDone()
            || waiting.element().caller().isGone()
            || waiting.element().amount() <= free)) {
      Waiter next = waiting.remove();
      if (next.caller().isGone()) {
        next.turn().completeExceptionally(new Abandoned());
        continue;
      }
      free -= next.amount();
      if (!next.turn().complete(true)) {
        free += next.amount();
      }
    }
  }
}
