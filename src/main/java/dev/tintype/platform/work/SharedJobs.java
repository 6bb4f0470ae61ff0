package dev.tintype.platform.work;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.tracing.RequestTrace;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;
import java.util.function.Function;

/** Merges equal work that is under way. The work is wanted as long as any of its callers is. */
public final class SharedJobs<T> {
  private static final int MAX_CALLERS = 10_000;
  private static final Map<String, String> FOR_EQUAL_WORK =
      Map.of("tintype.wait.for", "equal work");

  private final class SharedJob implements Caller {
    final CompletableFuture<T> result = new CompletableFuture<>();
    private final List<Caller> callers = new ArrayList<>();

    synchronized boolean admit(Caller caller) {
      return callers.size() < MAX_CALLERS && callers.add(caller);
    }

    @Override
    public synchronized boolean isGone() {
      return callers.stream().allMatch(Caller::isGone);
    }
  }

  private final ConcurrentMap<String, SharedJob> underWay = new ConcurrentHashMap<>();

  /** Joins the work under this key, or starts it on behalf of all who will join. */
  public Future<T> join(String key, Caller caller, Function<Caller, Future<T>> work) {
    SharedJob fresh = new SharedJob();
    fresh.admit(caller);
    SharedJob running = underWay.putIfAbsent(key, fresh);
    if (running == null) {
      Async.attempt(() -> work.apply(fresh))
          .andThen(_ -> underWay.remove(key, fresh))
          .onComplete(fresh.result::complete, fresh.result::completeExceptionally);
    } else if (!running.admit(caller)) {
      return Future.failedFuture(
          new Problem(ErrorCode.OVERLOADED, "Too many requests wait for this image."));
    }
    Future<T> result = Async.onContext((running == null ? fresh : running).result);
    return (running == null ? result : RequestTrace.current().await("wait", FOR_EQUAL_WORK, result))
        .recover(
            failure ->
                // This caller may have joined just after all the others left.
                failure instanceof Abandoned && !caller.isGone()
                    ? join(key, caller, work)
                    : Future.failedFuture(failure));
  }
}
