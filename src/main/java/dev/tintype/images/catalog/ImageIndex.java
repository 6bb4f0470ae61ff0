package dev.tintype.images.catalog;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Remembers which content an id stands for, so that a cache hit needs no database. It is believed
 * only while a {@link DeletionListener} vouches that no deletion has been missed, and for a set
 * time after that if the database does not answer.
 */
public final class ImageIndex<T> {
  /** It may take this fraction of what the result cache has. */
  private static final int SHARE_OF_CACHE = 6;

  private static final long LEAST_BYTES = 512 << 10;

  private static final Duration TRUST = Duration.ofMillis(900);

  /** How long a request that could be answered stale waits for the database. */
  private static final Duration PATIENCE = Duration.ofMillis(500);

  private final Function<String, Future<T>> table;
  private final Cache<String, T> entries;
  private final AtomicLong deletions = new AtomicLong();
  private final Duration maxStale;
  private final AtomicBoolean asking = new AtomicBoolean();
  private volatile long heardUntil = System.nanoTime() - TRUST.toNanos();
  private volatile boolean cutOff;
  private volatile Consumer<String> follower = _ -> {};

  /**
   * @param bytes about what an entry takes of the heap, with its key
   */
  public ImageIndex(
      Function<String, Future<T>> table,
      ToIntFunction<T> bytes,
      long resultCacheSize,
      Duration maxStale) {
    this.maxStale = maxStale;
    this.table = table;
    this.entries =
        Caffeine.newBuilder()
            .maximumWeight(Math.max(LEAST_BYTES, resultCacheSize / SHARE_OF_CACHE))
            .weigher((String _, T entry) -> bytes.applyAsInt(entry))
            .executor(Runnable::run)
            .build();
  }

  public Future<T> find(String id) {
    if (heardWithin(TRUST)) {
      T known = entries.getIfPresent(id);
      return known != null ? Future.succeededFuture(known) : lookUp(id);
    }
    T stale = stale(id);
    if (stale == null) {
      return lookUp(id);
    }
    if (cutOff) {
      // One question at a time finds out when the database is back.
      if (asking.compareAndSet(false, true)) {
        lookUp(id).onComplete(_ -> asking.set(false));
      }
      return Future.succeededFuture(stale);
    }
    Future<T> asked = lookUp(id);
    return asked
        .timeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS)
        .recover(
            failure -> {
              T still = stale(id);
              if (still == null || !isOutage(failure)) {
                return asked;
              }
              noteCutOff();
              return Future.succeededFuture(still);
            });
  }

  private @Nullable T stale(String id) {
    return heardWithin(maxStale) ? entries.getIfPresent(id) : null;
  }

  private boolean heardWithin(Duration time) {
    return Duration.ofNanos(System.nanoTime() - heardUntil).compareTo(time) < 0;
  }

  private static boolean isOutage(Throwable failure) {
    return failure instanceof TimeoutException
        || Problem.from(failure).code() == ErrorCode.DEPENDENCY_UNAVAILABLE;
  }

  /** Asks the database, whatever is remembered. */
  public Future<T> lookUp(String id) {
    long deletionsBefore = deletions.get();
    return table
        .apply(id)
        .map(found -> remember(id, found, deletionsBefore))
        .andThen(
            outcome -> {
              if (outcome.succeeded()) {
                cutOff = false;
              } else if (Problem.from(outcome.cause()).code() == ErrorCode.NOT_FOUND
                  && entries.getIfPresent(id) != null) {
                // Or an outage would bring it back.
                forget(id);
                cutOff = false;
              }
            });
  }

  /** Whether the database is out of reach, so that what is found may have been deleted. */
  public boolean isCutOff() {
    return cutOff && !heardWithin(TRUST);
  }

  void noteCutOff() {
    cutOff = true;
  }

  /** A row read before a deletion may arrive after it, and must not be remembered then. */
  private synchronized T remember(String id, T image, long deletionsBefore) {
    if (deletions.get() == deletionsBefore) {
      entries.put(id, image);
    }
    return image;
  }

  /** The time is on the scale of {@link System#nanoTime}. */
  void heardAllUntil(long time) {
    heardUntil = time;
    cutOff = false;
  }

  synchronized void forgetAll() {
    deletions.incrementAndGet();
    entries.invalidateAll();
  }

  public synchronized void forget(String id) {
    deletions.incrementAndGet();
    entries.invalidate(id);
    follower.accept(id);
  }

  /** Tells a short-lived cache of each id that is forgotten. */
  public void onForget(Consumer<String> action) {
    follower = action;
  }
}
