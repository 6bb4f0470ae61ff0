package dev.tintype.images.ingest;

import static java.util.Objects.requireNonNull;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.work.Async;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Function;
import java.util.function.Supplier;

/** Admits uploads, and owns their spool files until the request is done with them. */
public final class UploadSpools {
  private final UploadSettings settings;
  private final Disk disk;
  private final Scratch scratch;
  private final TypeSniffer sniffer;
  private final Semaphore places;
  private final Counter received;

  /** The spool files of one request. */
  public final class Batch {
    private final Map<UploadSpool, Path> files = new HashMap<>();

    public UploadSpool open() {
      Path file = scratch.reserve();
      UploadSpool spool = new UploadSpool(disk, file, sniffer, settings.maxSize());
      files.put(spool, file);
      return spool;
    }

    public Future<Void> discard(UploadSpool spool) {
      received.increment((double) spool.size());
      return scratch.discard(requireNonNull(files.remove(spool)));
    }
  }

  public UploadSpools(
      UploadSettings settings,
      List<String> allowedTypes,
      Disk disk,
      Scratch scratch,
      MeterRegistry registry) {
    this.settings = settings;
    this.disk = disk;
    this.scratch = scratch;
    this.sniffer = new TypeSniffer(allowedTypes);
    this.places = new Semaphore(settings.maxConcurrent());
    this.received =
        Counter.builder("tintype.upload.bytes")
            .description("Bytes of files received")
            .register(registry);
    Gauge.builder(
            "tintype.uploads.active", () -> settings.maxConcurrent() - places.availablePermits())
        .description("Uploads under way")
        .register(registry);
  }

  private UploadSpools(UploadSpools shared, TypeSniffer sniffer, UploadSettings settings) {
    this.settings = settings;
    this.disk = shared.disk;
    this.scratch = shared.scratch;
    this.sniffer = sniffer;
    this.places = shared.places;
    this.received = shared.received;
  }

  /** The same places, with a ticket's limits on the size and type of a file. */
  public UploadSpools limitedBy(Optional<Ticket> ticket) {
    return ticket.isEmpty()
        ? this
        : new UploadSpools(
            this,
            ticket.get().types().isEmpty() ? sniffer : sniffer.narrowedTo(ticket.get().types()),
            new UploadSettings(
                Math.min(settings.maxSize(), ticket.get().maxBytes()),
                settings.maxFiles(),
                settings.maxConcurrent(),
                settings.expiry(),
                settings.idempotencyTtl()));
  }

  public UploadSettings settings() {
    return settings;
  }

  /** A spool for a file that is no upload. The caller removes it. */
  public UploadSpool spoolAt(Path file) {
    return new UploadSpool(disk, file, sniffer, settings.maxSize());
  }

  /** Throws unless a file may have this size. */
  public void checkSize(long size) {
    if (size == 0) {
      throw UploadSpool.empty();
    }
    if (size > settings.maxSize()) {
      throw UploadSpool.tooLarge(settings.maxSize());
    }
  }

  /** Fails unless a file may start with these {@link TypeSniffer#HEAD} bytes. */
  public Future<Void> checkType(byte[] head) {
    return disk.run(() -> sniffer.check(head));
  }

  /**
   * Takes a place, spools what {@code body} writes and lends it to {@code use}.
   *
   * @param declaredLength -1 if unknown
   */
  public <T> Future<T> withBody(
      long declaredLength,
      Function<ChunkSink, Future<Void>> body,
      Function<Upload, Future<T>> use) {
    return declaredLength > settings.maxSize()
        ? Future.failedFuture(UploadSpool.tooLarge(settings.maxSize()))
        : withPlace(0, () -> withSource(body, use));
  }

  /** Checks and spools bytes that the service made itself, for a caller that holds a place. */
  public <T> Future<T> withBytes(byte[] bytes, Function<Upload, Future<T>> use) {
    return withSource(sink -> sink.write(Buffer.buffer(bytes)), use);
  }

  /** Checks and spools what {@code source} writes, for a caller that holds a place. */
  public <T> Future<T> withSource(
      Function<ChunkSink, Future<Void>> source, Function<Upload, Future<T>> use) {
    return inBatch(
        batch -> {
          UploadSpool spool = batch.open();
          return source.apply(spool).compose(_ -> spool.finish()).compose(use);
        });
  }

  /** Completes once {@code use} has, and its files are gone. */
  public <T> Future<T> withBatch(Function<Batch, Future<T>> use) {
    return withPlace(0, () -> inBatch(use));
  }

  /** Holds a place among the uploads while {@code use} runs, and more for a body in the heap. */
  public <T> Future<T> withPlace(long heapBytes, Supplier<Future<T>> use) {
    int count = (int) Math.min(1 + (heapBytes >> 20), settings.maxConcurrent());
    if (!places.tryAcquire(count)) {
      return Future.failedFuture(
          new Problem(ErrorCode.OVERLOADED, "Too many uploads are under way. Try again shortly."));
    }
    return Async.attempt(use).andThen(_ -> places.release(count));
  }

  private <T> Future<T> inBatch(Function<Batch, Future<T>> use) {
    Batch batch = new Batch();
    return Async.attempt(() -> use.apply(batch))
        .eventually(() -> Async.each(List.copyOf(batch.files.keySet()), batch::discard));
  }
}
