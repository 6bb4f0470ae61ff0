package dev.tintype.images.copies;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.images.input.Original;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Optional;
import java.util.SequencedMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes missing copies, one original at a time, when a worker has nothing else to do. An image that
 * keeps being asked for does not wait for that, or a busy replica would never stop being busy.
 */
public final class CopyRebuilder {
  private static final Logger LOG = LoggerFactory.getLogger(CopyRebuilder.class);
  private static final int MAX_WAITING = 1000;
  private static final int REQUESTS_TO_BE_URGENT = 3;
  private static final Duration LOOK_INTERVAL = Duration.ofMillis(50);

  /** A worker is also free for a moment while the original for its next job is downloaded. */
  private static final int LOOKS_TO_BE_IDLE = 6;

  /** So that copies which cannot be made, or kept, are not tried at every request. */
  private static final Duration REST = Duration.ofMinutes(1);

  private record Wanted(Original original, OriginalFile file, long knownAt, int requests) {}

  private final Context context;
  private final CopyTiers copies;
  private final CopyMaker maker;
  private final WorkerPool workers;

  private final SharedJobs<Boolean> underWay = new SharedJobs<>();

  // Touched only on the context.
  private final SequencedMap<String, Wanted> waiting = new LinkedHashMap<>();
  private final Cache<String, Boolean> failed =
      Caffeine.newBuilder()
          .maximumSize(MAX_WAITING)
          .expireAfterWrite(REST)
          .executor(Runnable::run)
          .build();
  private boolean active;
  private int idleLooks;
  private volatile int backlog;

  public CopyRebuilder(
      Vertx vertx, CopyTiers copies, CopyMaker maker, WorkerPool workers, MeterRegistry registry) {
    this.context = vertx.getOrCreateContext();
    this.copies = copies;
    this.maker = maker;
    this.workers = workers;
    Gauge.builder("tintype.copies.backlog", () -> backlog)
        .description("Originals whose copies are yet to be made")
        .register(registry);
  }

  /**
   * Notes that a rendering had to start from the original.
   *
   * @param knownAt when the original was last known to exist, by {@link System#nanoTime}
   */
  void request(Original original, OriginalFile file, long knownAt) {
    context.runOnContext(
        _ -> {
          if (failed.getIfPresent(original.sha256()) != null) {
            return;
          }
          Wanted earlier = waiting.get(original.sha256());
          waiting.putLast(
              original.sha256(),
              new Wanted(original, file, knownAt, earlier == null ? 1 : earlier.requests() + 1));
          if (waiting.size() > MAX_WAITING) {
            waiting.pollFirstEntry();
          }
          backlog = waiting.size();
          if (!active) {
            active = true;
            look();
          }
        });
  }

  /** Makes the copies for a rendering that waits, and says whether it could. Never fails. */
  Future<Boolean> makeNow(Original original, OriginalFile file, long knownAt) {
    return failed.getIfPresent(original.sha256()) != null
        ? Future.succeededFuture(false)
        : attempt(new Wanted(original, file, knownAt, 1));
  }

  private Future<Boolean> attempt(Wanted wanted) {
    String hash = wanted.original().sha256();
    return underWay
        .join(hash, Caller.PATIENT, _ -> rebuild(wanted))
        .onFailure(failure -> LOG.debug("The copies of {} were not made", hash, failure))
        .otherwise(false)
        .map(
            kept -> {
              if (!kept) {
                failed.put(hash, true);
              }
              return kept;
            });
  }

  private void look() {
    backlog = waiting.size();
    active = !waiting.isEmpty();
    idleLooks = active && workers.isIdle() ? idleLooks + 1 : 0;
    Optional<Wanted> next =
        waiting.values().stream()
            .filter(wanted -> wanted.requests() >= REQUESTS_TO_BE_URGENT)
            .findFirst()
            .or(
                () ->
                    idleLooks >= LOOKS_TO_BE_IDLE
                        ? waiting.reversed().values().stream().findFirst()
                        : Optional.empty());

    if (next.isPresent()) {
      String hash = next.get().original().sha256();
      attempt(next.get())
          .onSuccess(
              _ ->
                  context.runOnContext(
                      _ -> {
                        waiting.remove(hash);
                        look();
                      }));
    } else if (active) {
      context.owner().setTimer(LOOK_INTERVAL.toMillis(), _ -> look());
    }
  }

  private Future<Boolean> rebuild(Wanted wanted) {
    Original original = wanted.original();

    return wanted
        .file()
        .lend(
            Caller.PATIENT,
            file ->
                copies.stage(
                    staged ->
                        Async.onContext(
                                workers.decodeWhole(
                                    "copies",
                                    Caller.PATIENT,
                                    allowance ->
                                        maker.decode(
                                            file, original.info().type(), staged, allowance)))
                            .compose(
                                _ -> copies.publish(original.sha256(), staged, wanted.knownAt()))));
  }
}
