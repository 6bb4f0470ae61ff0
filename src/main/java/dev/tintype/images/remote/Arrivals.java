package dev.tintype.images.remote;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.ingest.UploadSpool;
import dev.tintype.images.ingest.UploadSpools;
import dev.tintype.images.render.ImageLocation;
import dev.tintype.images.render.PixelSource;
import dev.tintype.images.source.KeptOriginals;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.fetch.Fetched;
import dev.tintype.platform.fetch.FileVersion;
import dev.tintype.platform.fetch.Freshness;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Downloads remote files and records them. All who want a file at one time share one download. */
public final class Arrivals {
  private static final Logger LOG = LoggerFactory.getLogger(Arrivals.class);

  /** Long enough for those who waited to begin their renderings. */
  private static final Duration HOLD = Duration.ofSeconds(2);

  /** Beyond this, files are found where they were kept. It bounds the scratch space. */
  private static final long MOST_HELD_BYTES = 256 << 20;

  /**
   * @param describer reads a file's header
   */
  public record Parts(
      Vertx vertx,
      Scratch scratch,
      UploadSpools spools,
      KeptOriginals originals,
      Function<Upload, PixelSource> describer) {}

  private final Parts parts;
  private final RemoteTable table;
  private final SourceMetrics metrics;
  private final Freshness usual;
  private final SharedJobs<Arrival> downloads = new SharedJobs<>();
  private final Map<String, Arrival> held = new ConcurrentHashMap<>();
  private final AtomicLong heldBytes = new AtomicLong();

  public Arrivals(Parts parts, RemoteTable table, SourceMetrics metrics, Duration ttl) {
    this.parts = parts;
    this.table = table;
    this.metrics = metrics;
    this.usual = new Freshness(ttl, false);
  }

  Optional<Arrival> recent(RemoteFile file) {
    return Optional.ofNullable(held.get(file.key()));
  }

  void forget(String key) {
    held.remove(key);
  }

  /** The file as it is now, or as it was a moment ago. */
  Future<Arrival> download(RemoteFile file) {
    return downloads.join(
        file.key(),
        Caller.PATIENT,
        _ ->
            recent(file)
                .map(Future::succeededFuture)
                .orElseGet(
                    () ->
                        receive(
                            file,
                            FileVersion.UNKNOWN,
                            (_, seen) -> save(file, seen),
                            _ -> Future.failedFuture("no body"),
                            arrival -> arrival)));
  }

  /** Without its record, a file is only downloaded again sooner. */
  private Future<?> save(RemoteFile file, KnownFile seen) {
    return table
        .save(file.key(), seen)
        .onFailure(failure -> LOG.debug("A remote file was not recorded", failure))
        .otherwiseEmpty();
  }

  /** Asks the source whether the file has changed, and records the answer. */
  Future<KnownFile> check(RemoteFile file, KnownFile known) {
    return receive(
        file,
        known.version(),
        table::renew,
        unchanged -> {
          KnownFile renewed =
              KnownFile.seenNow(
                  known.original(),
                  known.version(),
                  unchanged.freshness().orElse(known.freshness()));
          return table.renew(file.key(), renewed).map(renewed);
        },
        Arrival::known);
  }

  private <T> Future<T> receive(
      RemoteFile file,
      FileVersion known,
      BiFunction<String, KnownFile, Future<?>> record,
      Function<Fetched, Future<T>> unchanged,
      Function<Arrival, T> changed) {
    Path path = parts.scratch().reserve();
    UploadSpool spool = parts.spools().spoolAt(path);
    return metrics
        .fetch(file, known, spool, Caller.PATIENT)
        .compose(
            fetched ->
                fetched.hasBody()
                    ? describe(spool, fetched)
                        .compose(
                            arrival ->
                                record
                                    .apply(file.key(), arrival.known())
                                    .map(_ -> changed.apply(hold(file, arrival))))
                    : parts.scratch().discard(path).compose(_ -> unchanged.apply(fetched)))
        .onFailure(_ -> parts.scratch().discard(path));
  }

  private Future<Arrival> describe(UploadSpool spool, Fetched fetched) {
    return spool
        .finish()
        .recover(
            failure ->
                Future.failedFuture(
                    Problem.from(failure).code() == ErrorCode.NO_FILE
                        ? new Problem(ErrorCode.SOURCE_FAILED, "The source's file is empty.")
                        : failure))
        .compose(
            upload ->
                parts
                    .describer()
                    .apply(upload)
                    .describe(Caller.PATIENT)
                    .map(
                        original ->
                            new Arrival(
                                KnownFile.seenNow(
                                    original, fetched.version(), fetched.freshness().orElse(usual)),
                                upload,
                                parts.scratch())));
  }

  private Arrival hold(RemoteFile file, Arrival arrival) {
    held.put(file.key(), arrival);
    long millis = heldBytes.addAndGet(arrival.size()) > MOST_HELD_BYTES ? 1 : HOLD.toMillis();
    Future.join(parts.vertx().timer(millis), arrival.keep(parts.originals(), System.nanoTime()))
        .onComplete(
            _ -> {
              held.remove(file.key(), arrival);
              heldBytes.addAndGet(-arrival.size());
              arrival.release();
            });
    return arrival;
  }

  /** Lends the content from wherever it is nearest, which may be the source again. */
  <T> Future<T> lend(RemoteFile file, String hash, long knownAt, Function<Path, Future<T>> use) {
    return recent(file)
        .filter(arrival -> has(arrival, hash))
        .flatMap(arrival -> arrival.lend(use))
        .orElseGet(
            () ->
                parts
                    .scratch()
                    .with(
                        path ->
                            parts
                                .originals()
                                .restore(hash, path, knownAt)
                                .compose(
                                    restored ->
                                        restored ? use.apply(path) : lendAnew(file, hash, use))));
  }

  private <T> Future<T> lendAnew(RemoteFile file, String hash, Function<Path, Future<T>> use) {
    return download(file)
        .compose(
            arrival ->
                Optional.of(arrival)
                    .filter(_ -> has(arrival, hash))
                    .flatMap(_ -> arrival.lend(use))
                    .orElseThrow(
                        () ->
                            new Problem(
                                ErrorCode.OVERLOADED,
                                "The file has just changed. Try again.",
                                new ImageLocation.Changed())));
  }

  private static boolean has(Arrival arrival, String hash) {
    return arrival.known().original().sha256().equals(hash);
  }

  /** Whether other replicas will have to do without its bytes. */
  boolean isUnshared(Arrival arrival) {
    return parts.originals().isTooLargeToShare(arrival.size());
  }
}
