package dev.tintype.platform.cache;

import static java.util.Objects.requireNonNull;

import dev.tintype.platform.database.Database;
import dev.tintype.platform.storage.DerivedObjects;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Permits;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Gatherers;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Derived data that all replicas share. Nothing depends on it: a read that fails is a miss, and a
 * write that fails or finds no room is dropped.
 *
 * <p>A write lists its object, writes it, and then asks whether its sources still exist. A deletion
 * ends the source first, and then removes what is listed. So one of the two always sees the other.
 */
public final class SharedStore {
  private static final Logger LOG = LoggerFactory.getLogger(SharedStore.class);
  private static final int BATCH = 500;
  private static final int REVIEW_BATCHES = 20;

  /** Bytes in the heap on their way in, and as many on their way out. */
  private static final int MAX_MOVING = 32 << 20;

  /** What a transfer counts for at least, which bounds their number. */
  private static final int LEAST_MOVED = 256 << 10;

  private static final Duration LISTING_WAIT = Duration.ofSeconds(2);

  /** After a failure, so that an outage costs few requests a wait. */
  private static final Duration PAUSE = Duration.ofSeconds(2);

  /**
   * Something to share.
   *
   * @param content gives bytes that end in their {@link Checksums#trailer} for this name
   */
  public record Item(String name, long size, Supplier<Future<byte[]>> content) {}

  private final DerivedObjects objects;
  private final DerivedTable table;
  private final SharedEviction eviction;
  private final Function<List<String>, Future<List<String>>> deletedAmong;
  private final long maxBytes;
  private final Duration writeTime;
  private final Permits reading =
      new Permits(MAX_MOVING, Duration.ofSeconds(2), "Too many copies are being fetched.");
  private final Semaphore writing = new Semaphore(MAX_MOVING);
  private volatile long pausedUntil = System.nanoTime();
  private volatile String reviewedUpTo = "";

  /**
   * @param deletedAmong gives those of some sources that no longer exist
   * @param writeTime how long after its start a write may still land
   */
  public SharedStore(
      DerivedObjects objects,
      Database database,
      Function<List<String>, Future<List<String>>> deletedAmong,
      long maxBytes,
      Duration writeTime,
      MeterRegistry registry) {
    this.objects = objects;
    this.table = new DerivedTable(database);
    this.eviction = new SharedEviction(table, this::remove, maxBytes, registry);
    this.deletedAmong = deletedAmong;
    this.maxBytes = maxBytes;
    this.writeTime = writeTime;
  }

  /**
   * For what is likely to be there. The bytes have passed their check.
   *
   * @param size roughly, for the bound on bytes that are on their way
   */
  public Future<Optional<byte[]>> find(String name, DerivedKind kind, long size) {
    if (!isOpen()) {
      return Future.succeededFuture(Optional.empty());
    }
    return reading
        .with(weight(size), () -> objects.get(name).onFailure(this::pause))
        .otherwise(Optional.empty())
        .map(found -> found.filter(bytes -> Checksums.isIntact(name, bytes)))
        .onSuccess(
            found ->
                found.ifPresent(
                    _ -> {
                      eviction.countHit(kind);
                      noteUse(name);
                    }));
  }

  /** The sizes of a content's copies, by their names. Never fails. */
  public Future<Map<String, Long>> listCopies(String source) {
    return isOpen()
        ? table
            .copiesOf(source)
            .onFailure(this::pause)
            .timeout(LISTING_WAIT.toMillis(), TimeUnit.MILLISECONDS)
            .otherwise(Map.of())
        : Future.succeededFuture(Map.of());
  }

  /** For what is seldom there: the database says so sooner than a bucket. */
  Future<Optional<byte[]>> findListed(String name, DerivedKind kind, Duration patience) {
    if (!isOpen()) {
      return Future.succeededFuture(Optional.empty());
    }
    return table
        .size(name)
        .onFailure(this::pause)
        .timeout(patience.toMillis(), TimeUnit.MILLISECONDS)
        .otherwise(Optional.empty())
        .compose(
            size ->
                size.isEmpty()
                    ? Future.succeededFuture(Optional.empty())
                    : find(name, kind, size.get()));
  }

  /** Writes the items in their order. Never fails. */
  public Future<Void> put(DerivedKind kind, List<String> sources, List<Item> offered) {
    List<Item> items =
        offered.stream()
            .filter(item -> item.size() <= Math.min(DerivedObjects.MAX_BYTES, maxBytes / 10))
            .toList();
    long size = items.stream().mapToLong(Item::size).sum();
    int weight = weight(size);
    if (items.isEmpty() || !isOpen() || !eviction.hasRoom() || !writing.tryAcquire(weight)) {
      return Future.succeededFuture();
    }
    return Async.attempt(() -> table.begin(kind, sources, items, writeTime))
        .compose(_ -> Async.each(items, this::write))
        .compose(_ -> table.finish(items.stream().map(Item::name).toList()))
        .andThen(_ -> writing.release(weight))
        .eventually(() -> forgetDeleted(sources))
        .onFailure(this::pause)
        .onComplete(_ -> eviction.wrote(size).onFailure(this::pause))
        .otherwiseEmpty()
        .mapEmpty();
  }

  /** Content that has gone from this replica meanwhile is no fault of the store. */
  private Future<Void> write(Item item) {
    return item.content()
        .get()
        .compose(bytes -> objects.put(item.name(), bytes), _ -> Future.succeededFuture());
  }

  public void noteUse(String name) {
    eviction.noteUse(name);
  }

  /** Removes all that was made from any of these contents. */
  Future<Void> forget(Collection<String> sources) {
    AtomicReference<String> after = new AtomicReference<>("");
    return Async.repeat(
        () ->
            table
                .madeFrom(sources, requireNonNull(after.get()), BATCH)
                .compose(
                    rows -> {
                      after.set(rows.isEmpty() ? "" : rows.getLast().name());
                      return remove(rows).map(rows.size() == BATCH);
                    }));
  }

  /** Evicts, and goes on with an endless round that finds what interrupted deletions left. */
  public Future<Void> sweep() {
    AtomicInteger batches = new AtomicInteger();
    return Async.repeat(
            () ->
                table
                    .sources(reviewedUpTo, BATCH)
                    .compose(
                        sources ->
                            forgetDeleted(sources)
                                .map(
                                    _ -> {
                                      boolean more = sources.size() == BATCH;
                                      reviewedUpTo = more ? sources.getLast() : "";
                                      return more && batches.incrementAndGet() < REVIEW_BATCHES;
                                    })))
        .compose(_ -> eviction.trim());
  }

  private Future<Void> forgetDeleted(List<String> sources) {
    return sources.isEmpty()
        ? Future.succeededFuture()
        : deletedAmong
            .apply(sources)
            .compose(deleted -> deleted.isEmpty() ? Future.succeededFuture() : forget(deleted));
  }

  private Future<Void> remove(List<DerivedTable.Listed> rows) {
    return Async.each(
        rows.stream().gather(Gatherers.windowFixed(BATCH)).toList(),
        some -> {
          List<String> names = some.stream().map(DerivedTable.Listed::name).toList();
          return objects.delete(names).compose(_ -> table.remove(names, some.getFirst().at()));
        });
  }

  private boolean isOpen() {
    return maxBytes > 0 && System.nanoTime() - pausedUntil >= 0;
  }

  private void pause(Throwable failure) {
    if (isOpen()) {
      LOG.warn("Going on without shared copies and results: {}", failure.getMessage());
    }
    pausedUntil = System.nanoTime() + PAUSE.toNanos();
  }

  private static int weight(long size) {
    return Math.clamp(size, LEAST_MOVED, DerivedObjects.MAX_BYTES);
  }
}
