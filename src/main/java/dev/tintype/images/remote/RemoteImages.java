package dev.tintype.images.remote;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.copies.CopyChooser;
import dev.tintype.images.copies.KeptImage;
import dev.tintype.images.copies.OriginalFile;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.Viewer;
import dev.tintype.platform.fetch.HttpDownloads;
import dev.tintype.platform.fetch.SourceStatus;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.Permits;
import dev.tintype.platform.work.SharedJobs;
import io.vertx.core.Future;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Remote files as images. A file is in one of five states:
 *
 * <ul>
 *   <li><b>unknown</b>: it has no record. A request makes it arrive, and waits.
 *   <li><b>arriving</b>: the {@link SourceReader} is asking its source. Requests share that.
 *   <li><b>fresh</b>: its record is within its lifetime, and is served as it is.
 *   <li><b>stale</b>: its lifetime is over, or the request has a new cache buster. It is checked,
 *       in the background unless the source or the buster forbids that.
 *   <li><b>gone</b>: the source has refused it. It is purged, and unknown after a moment's rest.
 * </ul>
 */
public final class RemoteImages {
  private static final Logger LOG = LoggerFactory.getLogger(RemoteImages.class);

  /** How long a request waits for a source that wants to be asked first but allows stale files. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  /** Half of a host's connections, so that checks which hang leave room for those who wait. */
  private static final int BACKGROUND_CHECKS = HttpDownloads.CONNECTIONS_A_HOST / 2;

  private static final Duration BACKGROUND_WAIT = Duration.ofSeconds(10);
  private static final Duration WARNING_INTERVAL = Duration.ofMinutes(1);

  /**
   * @param current whether it is fresh, or the source has just vouched for it
   */
  private record Seen(KnownFile file, boolean current) {}

  private final RemoteRecords records;
  private final SourceReader reader;
  private final RemoteOriginals originals;
  private final FreshnessRules rules;
  private final CopyChooser copies;
  private final RecentFailures refusals = new RecentFailures();
  private final RecentFailures failedChecks = new RecentFailures();
  private final SharedJobs<KnownFile> backgroundChecks = new SharedJobs<>();

  // By the name of a source, of which the settings make a fixed number.
  private final Map<String, Permits> backgroundPlaces = new ConcurrentHashMap<>();
  private final Map<String, Long> warnedAt = new ConcurrentHashMap<>();

  public RemoteImages(
      RemoteRecords records,
      SourceReader reader,
      RemoteOriginals originals,
      FreshnessRules rules,
      CopyChooser copies) {
    this.records = records;
    this.reader = reader;
    this.originals = originals;
    this.rules = rules;
    this.copies = copies;
    records.index().onForget(refusals::forget);
  }

  public ImageLocation at(RemoteFile file) {
    return at(file, "");
  }

  private ImageLocation at(RemoteFile file, String buster) {
    return new ImageLocation() {
      @Override
      public Future<Found> find(Viewer caller) {
        long asked = System.nanoTime();
        return see(file, buster, caller)
            .map(
                seen ->
                    new Found(
                        pixels(file, seen.file().original(), asked),
                        rules.policy(seen.file(), seen.current())));
      }

      @Override
      public ImageLocation withCacheBuster(String word) {
        return at(file, word);
      }
    };
  }

  private Future<Seen> see(RemoteFile file, String buster, Caller caller) {
    Optional<Problem> gone = refusals.find(file, buster);
    if (gone.isPresent()) {
      return Future.failedFuture(gone.get());
    }
    return records
        .find(file)
        .compose(
            known ->
                known.isFreshFor(buster)
                    ? Future.succeededFuture(new Seen(known, true))
                    : whenStale(file, known, buster, caller),
            _ -> whenUnknown(file, buster, caller));
  }

  private Future<Seen> whenUnknown(RemoteFile file, String buster, Caller caller) {
    return reader
        .refresh(file, buster, Optional.empty(), caller)
        .map(known -> new Seen(known, true))
        .andThen(
            outcome -> {
              if (outcome.succeeded()) {
                refusals.forget(file.key());
              } else if (Problem.from(outcome.cause()).code().status() < 500) {
                refusals.note(file, buster, Problem.from(outcome.cause()));
              }
            });
  }

  private Future<Seen> whenStale(RemoteFile file, KnownFile known, String buster, Caller caller) {
    boolean strict = !known.timeLeft().isPositive() && rules.forbidsStale(known.freshness());
    if (!strict && failedChecks.find(file, buster).isPresent()) {
      return Future.succeededFuture(new Seen(known, false));
    }
    Future<KnownFile> checked;
    if (strict || !known.hasSeen(buster)) {
      checked = check(file, known, buster, caller);
    } else if (known.isCheckedFirst()) {
      checked = checkInBackground(file, known).timeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    } else {
      checkInBackground(file, known);
      return Future.succeededFuture(new Seen(known, false));
    }
    return checked.compose(
        now -> Future.succeededFuture(new Seen(now, true)),
        failure ->
            strict || isGone(failure) || failure instanceof Abandoned
                ? Future.failedFuture(failure)
                // From the record again, which a purge may have taken meanwhile.
                : records
                    .find(file)
                    .compose(
                        still -> Future.succeededFuture(new Seen(still, false)),
                        _ -> whenUnknown(file, buster, caller)));
  }

  private Future<KnownFile> checkInBackground(RemoteFile file, KnownFile known) {
    Permits places =
        backgroundPlaces.computeIfAbsent(
            file.source(),
            _ -> new Permits(BACKGROUND_CHECKS, BACKGROUND_WAIT, "Too many checks wait."));
    return backgroundChecks.join(
        file.key(),
        Caller.PATIENT,
        _ -> places.with(1, () -> check(file, known, "", Caller.PATIENT)));
  }

  private Future<KnownFile> check(RemoteFile file, KnownFile known, String buster, Caller caller) {
    return reader
        .refresh(file, buster, Optional.of(known), caller)
        .recover(
            failure -> {
              if (failure instanceof Abandoned) {
                return Future.failedFuture(failure);
              }
              failedChecks.note(file, buster, Problem.from(failure));
              if (isGone(failure)) {
                return records
                    .purge(Set.of(file.key()), List.of())
                    .transform(_ -> Future.failedFuture(failure));
              }
              warn(file.source(), Problem.from(failure));
              return Future.failedFuture(failure);
            });
  }

  /** Callers are mostly still served, so nothing else would tell an operator the cause. */
  private void warn(String source, Problem problem) {
    long now = System.nanoTime();
    boolean news =
        warnedAt.merge(
                source, now, (last, _) -> now - last > WARNING_INTERVAL.toNanos() ? now : last)
            == now;
    (news ? LOG.atWarn() : LOG.atDebug())
        .log(
            "A file of {} could not be checked: {} {}",
            source,
            problem.detail(),
            Objects.toString(problem.getCause(), ""));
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

  private PixelInput pixels(RemoteFile file, Original original, long knownAt) {
    String hash = original.sha256();
    OriginalFile whole =
        new OriginalFile() {
          @Override
          public <T> Future<T> lend(Caller caller, Function<Path, Future<T>> use) {
            return originals.lend(
                hash,
                knownAt,
                use,
                () ->
                    reader
                        .downloadAgain(file, caller)
                        .compose(_ -> originals.lend(hash, knownAt, use, () -> changed(file))));
          }
        };
    return copies.pixels(new KeptImage(original, whole, knownAt));
  }

  private <T> Future<T> changed(RemoteFile file) {
    records.index().forget(file.key());
    return Future.failedFuture(
        new Problem(
            ErrorCode.OVERLOADED,
            "The file has just changed. Try again.",
            new ImageLocation.Changed()));
  }
}
