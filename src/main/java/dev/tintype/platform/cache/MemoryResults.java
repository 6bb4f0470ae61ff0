package dev.tintype.platform.cache;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.Expiry;
import com.github.benmanes.caffeine.cache.RemovalCause;
import dev.tintype.platform.disk.Disk;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Results in the heap, bounded by bytes. */
public final class MemoryResults implements ResultStore {
  /** Roughly what the key, the entry and Caffeine's node take beside the image. */
  private static final int ENTRY_OVERHEAD = 400;

  private static final int SOURCE_OVERHEAD = 200;

  private record Entry(KeptResult result, List<String> sources) {}

  private final Cache<String, Entry> entries;
  private final ContentIndex bySource = new ContentIndex();
  private final Disk background;
  private final TierMetrics metrics;

  /**
   * @param tierRegistry where it reports as a tier
   */
  public MemoryResults(long bytes, Disk background, MeterRegistry tierRegistry) {
    this.background = background;
    this.metrics = TierMetrics.register(Tier.MEMORY, DerivedKind.RESULT, this::bytes, tierRegistry);
    this.entries =
        Caffeine.newBuilder()
            .maximumWeight(bytes)
            .weigher(
                (String _, Entry entry) ->
                    entry.result().rendered().bytes().length
                        + ENTRY_OVERHEAD
                        + SOURCE_OVERHEAD * entry.sources().size())
            .expireAfter(Expiry.writing((String _, Entry entry) -> entry.result().remaining()))
            .evictionListener(
                (hash, entry, cause) -> {
                  bySource.remove(requireNonNull(hash), requireNonNull(entry).sources());
                  metrics.evictions().increment(cause == RemovalCause.SIZE ? 1 : 0);
                })
            .executor(Runnable::run)
            .build();
  }

  long bytes() {
    return entries.policy().eviction().orElseThrow().weightedSize().orElse(0);
  }

  @Override
  public Tier tier() {
    return Tier.MEMORY;
  }

  @Override
  public Future<Optional<KeptResult>> find(CacheKey key) {
    Entry entry = entries.getIfPresent(key.hash());
    if (entry == null) {
      return Future.succeededFuture(Optional.empty());
    }
    metrics.hits().increment();
    return Future.succeededFuture(Optional.of(entry.result()));
  }

  @Override
  public Future<Void> keep(CacheKey key, KeptResult result) {
    // Under the entry's lock, as its eviction is, so that the index stays true.
    entries
        .asMap()
        .compute(
            key.hash(),
            (hash, _) -> {
              bySource.add(hash, key.sources());
              return new Entry(result, key.sources());
            });
    return Future.succeededFuture();
  }

  @Override
  public void noteUse(CacheKey key) {
    var _ = entries.getIfPresent(key.hash());
  }

  /** An image can have many results, so this stays off the event loops. */
  @Override
  public Future<Void> forget(Set<String> sources) {
    return background.run(() -> bySource.madeFrom(sources).forEach(this::remove));
  }

  private void remove(String hash) {
    entries
        .asMap()
        .computeIfPresent(
            hash,
            (_, entry) -> {
              bySource.remove(hash, entry.sources());
              return null;
            });
  }
}
