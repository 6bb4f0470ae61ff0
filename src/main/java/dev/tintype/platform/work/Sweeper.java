package dev.tintype.platform.work;

import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs each housekeeping task at start and then at intervals, apart from the others. */
public final class Sweeper extends VerticleBase {
  private static final Logger LOG = LoggerFactory.getLogger(Sweeper.class);

  private final Duration interval;
  private final Map<String, Supplier<Future<Void>>> tasks;
  private volatile boolean stopped;

  /**
   * @param tasks by what they sweep
   */
  public Sweeper(Duration interval, Map<String, Supplier<Future<Void>>> tasks) {
    this.interval = interval;
    this.tasks = Map.copyOf(tasks);
  }

  @Override
  public Future<?> start() {
    tasks.forEach(this::run);
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    stopped = true;
    return Future.succeededFuture();
  }

  private void run(String name, Supplier<Future<Void>> task) {
    if (stopped) {
      return;
    }
    Async.attempt(task)
        .onComplete(
            outcome -> {
              if (stopped) {
                return;
              }
              if (outcome.failed()) {
                LOG.warn("Cannot sweep {} now: {}", name, outcome.cause().getMessage());
              }
              vertx.setTimer(interval.toMillis(), _ -> run(name, task));
            });
  }
}
