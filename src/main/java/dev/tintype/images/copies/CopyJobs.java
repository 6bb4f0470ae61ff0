package dev.tintype.images.copies;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.input.Copy;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes copies for renderings that wait for them. Nothing is made in the background, so the work
 * ends when its callers have left, and it queues with renderings and not with uploads.
 */
public final class CopyJobs {
  private static final Logger LOG = LoggerFactory.getLogger(CopyJobs.class);

  /** Making a rung costs about one rendering from its parent, and saves up to half of one. */
  private static final int REQUESTS_FOR_A_RUNG = 3;

  /** Keys are of one size, about 200 bytes with their entry. */
  private static final int MAX_REMEMBERED = 20_000;

  private final CopyTiers tiers;
  private final CopyMaker maker;
  private final WorkerPool workers;
  private final SharedJobs<Boolean> underWay = new SharedJobs<>();
  private final AtomicInteger count = new AtomicInteger();

  /** So that copies which cannot be made, or kept, are not tried at every request. */
  private final Cache<String, Boolean> failed = keptFor(Duration.ofMinutes(1));

  private final Cache<String, Integer> requests = keptFor(Duration.ofHours(1));

  public CopyJobs(CopyTiers tiers, CopyMaker maker, WorkerPool workers, MeterRegistry registry) {
    this.tiers = tiers;
    this.maker = maker;
    this.workers = workers;
    Gauge.builder("tintype.copies.backlog", count::get)
        .description("Jobs that make copies, waiting or running")
        .register(registry);
  }

  private static <T> Cache<String, T> keptFor(Duration time) {
    return Caffeine.newBuilder()
        .maximumSize(MAX_REMEMBERED)
        .expireAfterWrite(time)
        .executor(Runnable::run)
        .build();
  }

  boolean hasFailed(KeptImage image) {
    return failed.getIfPresent(image.hash()) != null;
  }

  void noteFailure(KeptImage image) {
    failed.put(image.hash(), true);
  }

  /**
   * Decodes the original, or shares a decode that is under way, which may be for a smaller size.
   */
  Future<Void> decode(KeptImage image, PixelNeed need, Caller caller) {
    return share(
        image.hash(),
        image,
        caller,
        (folder, everyone) ->
            image
                .file()
                .lend(
                    everyone,
                    original ->
                        workers.decodeWhole(
                            "copies",
                            everyone,
                            allowance -> {
                              maker.ofOriginal(original, image.info(), need, folder, allowance);
                              return true;
                            })));
  }

  /** Counts a request that a missing rung would have served, and says whether it now pays. */
  boolean pays(KeptImage image, Copy rung) {
    String key = image.hash() + rung.name();
    if (requests.asMap().merge(key, 1, Integer::sum) < REQUESTS_FOR_A_RUNG) {
      return false;
    }
    requests.invalidate(key);
    return !hasFailed(image);
  }

  Future<Void> makeRung(KeptImage image, Copy rung, Copy parent, Caller caller) {
    return share(
        image.hash() + rung.name(),
        image,
        caller,
        (folder, everyone) ->
            workers.run(
                "copies",
                everyone,
                allowance -> {
                  maker.ofCopy(tiers.open(image, parent), image.info(), rung, folder, allowance);
                  return true;
                }));
  }

  /** Fails only for what would fail the rendering too: no room, no time, or no original. */
  private Future<Void> share(
      String key, KeptImage image, Caller caller, BiFunction<Path, Caller, Future<?>> make) {
    return underWay
        .join(
            key,
            caller,
            everyone -> {
              count.incrementAndGet();
              return tiers
                  .stage(
                      folder ->
                          make.apply(folder, everyone)
                              .compose(_ -> tiers.publish(image.hash(), folder, image.knownAt())))
                  .andThen(_ -> count.decrementAndGet());
            })
        .recover(
            failure -> {
              ErrorCode code = Problem.from(failure).code();
              if (failure instanceof Abandoned
                  || code.isTemporary()
                  || code.status() == 502
                  || code.status() == 504) {
                return Future.failedFuture(failure);
              }
              LOG.debug("The copies of {} were not made", image.hash(), failure);
              return Future.succeededFuture(false);
            })
        .onSuccess(
            kept -> {
              if (!kept) {
                noteFailure(image);
              }
            })
        .mapEmpty();
  }
}
