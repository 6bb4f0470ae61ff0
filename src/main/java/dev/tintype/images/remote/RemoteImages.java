package dev.tintype.images.remote;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.removal.DerivedDataRemover;
import dev.tintype.images.render.ImageLocation;
import dev.tintype.images.render.Original;
import dev.tintype.images.render.PixelSource;
import dev.tintype.images.source.CopiedImages;
import dev.tintype.images.source.CopyRebuilder;
import dev.tintype.platform.fetch.SourceStatus;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Remote files as images: served from what is known, and checked again in the background. */
public final class RemoteImages {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteImages.class);
  private static final int MAX_REMEMBERED = 20_000;

  /** How long a missing or unusable file is not asked for again, nor one whose check failed. */
  private static final Duration REST = Duration.ofSeconds(3);

  /** How long a request waits for a source that wants to be asked first. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private final ImageIndex<KnownFile> index;
  private final RemoteTable table;
  private final Arrivals arrivals;
  private final CopiedImages copied;
  private final DerivedDataRemover derived;
  private final SharedJobs<KnownFile> checks = new SharedJobs<>();
  private final Cache<String, Problem> refused = keptFor(REST);
  private final Cache<String, Problem> unchecked = keptFor(REST);
  private final Cache<String, Problem> warned = keptFor(Duration.ofMinutes(1));

  public RemoteImages(
      RemoteTable table,
      long cacheSize,
      Duration maxStale,
      Arrivals arrivals,
      CopiedImages copied,
      DerivedDataRemover derived) {
    this.index = new ImageIndex<>(table::find, cacheSize, maxStale);
    this.table = table;
    this.arrivals = arrivals;
    this.copied = copied;
    this.derived = derived;
    index.onForget(
        key -> {
          refused.invalidate(key);
          arrivals.forget(key);
        });
  }

  private static Cache<String, Problem> keptFor(Duration time) {
    return Caffeine.newBuilder()
        .maximumSize(MAX_REMEMBERED)
        .expireAfterWrite(time)
        .executor(Runnable::run)
        .build();
  }

  /** To be told of deletions. */
  public ImageIndex<?> index() {
    return index;
  }

  public ImageLocation at(RemoteFile file) {
    return _ -> {
      long asked = System.nanoTime();
      Problem refusal = refused.getIfPresent(file.key());
      if (refusal != null) {
        return Future.failedFuture(refusal);
      }
      return index
          .find(file.key())
          .compose(known -> current(file, known), _ -> firstSight(file))
          .map(
              known ->
                  new ImageLocation.Found(
                      pixels(file, known.original(), asked), Optional.of(known.timeLeft())));
    };
  }

  /** Also when the database is down: the source can answer without it. */
  private Future<KnownFile> firstSight(RemoteFile file) {
    return arrivals
        .download(file)
        .map(Arrival::known)
        .onFailure(
            failure -> {
              if (Problem.from(failure).code().status() < 500) {
                refused.put(file.key(), Problem.from(failure));
              }
            });
  }

  private Future<KnownFile> current(RemoteFile file, KnownFile known) {
    if (known.timeLeft().isPositive() || unchecked.getIfPresent(file.key()) != null) {
      return Future.succeededFuture(known);
    }
    Future<KnownFile> checked = checks.join(file.key(), Caller.PATIENT, _ -> check(file));
    return known.freshness().checkFirst()
        ? checked
            .timeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
            .recover(failure -> isGone(failure) ? firstSight(file) : Future.succeededFuture(known))
        : Future.succeededFuture(known);
  }

  /** The record is read first, since another replica may just have checked. */
  private Future<KnownFile> check(RemoteFile file) {
    return index
        .lookUp(file.key())
        .compose(
            latest ->
                latest.timeLeft().isPositive()
                    ? Future.succeededFuture(latest)
                    : arrivals
                        .check(file, latest)
                        .compose(
                            seen ->
                                index
                                    .lookUp(file.key())
                                    .transform(_ -> Future.succeededFuture(seen)),
                            failure -> checkFailed(file, failure)));
  }

  private Future<KnownFile> checkFailed(RemoteFile file, Throwable failure) {
    Problem problem = Problem.from(failure);
    // Callers are still served, so nothing else would tell an operator the cause.
    boolean news = !isGone(failure) && warned.asMap().putIfAbsent(file.source(), problem) == null;
    (news ? LOG.atWarn() : LOG.atDebug())
        .log(
            "A file of {} could not be checked: {} {}",
            file.source(),
            problem.detail(),
            Objects.toString(problem.getCause(), ""));
    unchecked.put(file.key(), problem);
    return (isGone(failure) ? forget(file.key()) : Future.succeededFuture())
        .transform(_ -> Future.failedFuture(failure));
  }

  /**
   * Whether the source no longer gives out the image, as opposed to being down. A bucket answers
   * 403 for a missing key, and a server under maintenance may send a web page in place of any file.
   */
  private static boolean isGone(Throwable failure) {
    Problem problem = Problem.from(failure);
    int status = SourceStatus.of(failure);
    return status == 401
        || status == 403
        || (problem.code().status() < 500 && problem.code() != ErrorCode.UNSUPPORTED_TYPE);
  }

  /**
   * Every replica drops the file, and all that was made from it unless another has that content.
   */
  public Future<Void> forget(String key) {
    return table
        .forget(key)
        .andThen(_ -> index.forget(key))
        // What fails now is left to the sweep.
        .compose(
            hashes ->
                derived
                    .removeIfUnused(hashes)
                    .timeout(REST.toMillis(), TimeUnit.MILLISECONDS)
                    .otherwiseEmpty());
  }

  private PixelSource pixels(RemoteFile file, Original original, long knownAt) {
    CopyRebuilder.OriginalFile whole =
        new CopyRebuilder.OriginalFile() {
          @Override
          public <T> Future<T> lend(Function<Path, Future<T>> use) {
            return arrivals
                .lend(file, original.sha256(), knownAt, use)
                .onFailure(
                    failure -> {
                      if (failure.getCause() instanceof ImageLocation.Changed) {
                        index.forget(file.key());
                      }
                    });
          }
        };
    return copied.of(original, knownAt, whole, () -> timing(file));
  }

  /** Copies cost several times a rendering, and most files are wanted in one size or in many. */
  private CopiedImages.Timing timing(RemoteFile file) {
    return arrivals
        .recent(file)
        .filter(Arrival::isFirstUse)
        .map(
            first ->
                arrivals.isUnshared(first)
                    ? CopiedImages.Timing.WHEN_IDLE
                    : CopiedImages.Timing.NOT_YET)
        .orElse(CopiedImages.Timing.FIRST);
  }
}
