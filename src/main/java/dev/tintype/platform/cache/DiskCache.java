package dev.tintype.platform.cache;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Async;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Files or folders on the local disk, bounded by bytes and evicted by how often and how lately they
 * were used. Their names begin with two hex digits. An index in memory spares a miss any I/O.
 */
public final class DiskCache {
  /** Bounds the index, through a least weight for each entry. */
  private static final int MAX_ENTRIES = 100_000;

  private static final int BLOCK = 4096;

  /** Originals and uploads may share the disk, so this much of it, or a tenth, is left to them. */
  private static final long SPARE_BYTES = 1L << 30;

  private static final int EVICTION_BATCH = 100;

  /**
   * @param files the names in a folder; none for a plain file
   */
  public record Entry(long bytes, Set<String> files) {}

  private final Disk disk;
  private final Path root;
  private final Cache<String, Entry> index;
  private final BiFunction<String, Entry, List<String>> sourcesOf;
  private final ContentIndex bySource = new ContentIndex();
  private final TierMetrics metrics;
  private volatile boolean counted;

  /**
   * @param sourcesOf gives the hashes of the contents that an entry of this name was made from
   */
  public DiskCache(
      Disk disk,
      Path root,
      long maxBytes,
      DerivedKind kind,
      BiFunction<String, Entry, List<String>> sourcesOf,
      MeterRegistry registry) {
    this.sourcesOf = sourcesOf;
    this.disk = disk;
    this.root = root;
    this.metrics = TierMetrics.register(Tier.DISK, kind, this::bytes, registry);
    long least = Math.max(1, maxBytes / BLOCK / MAX_ENTRIES);
    this.index =
        Caffeine.newBuilder()
            .maximumWeight(maxBytes / BLOCK)
            .weigher(
                (String _, Entry entry) ->
                    (int) Math.max(least, Math.ceilDiv(entry.bytes(), BLOCK)))
            .executor(Runnable::run)
            .<String, Entry>evictionListener(
                (name, entry, _) -> {
                  replace(requireNonNull(name), entry, null);
                  metrics.evictions().increment();
                  disk.run(() -> Disk.deleteTree(path(requireNonNull(name))));
                })
            .build();
  }

  /** As they count against the bound. */
  public long bytes() {
    return index.policy().eviction().orElseThrow().weightedSize().orElse(0) * BLOCK;
  }

  public Path path(String name) {
    return root.resolve(name.substring(0, 2)).resolve(name);
  }

  /** Asking counts as a use. What earlier runs left is found even before it has been counted. */
  public Future<Optional<Entry>> find(String name) {
    Entry known = index.getIfPresent(name);
    return known != null || counted
        ? Future.succeededFuture(Optional.ofNullable(known))
        : disk.call(() -> register(name));
  }

  public void noteUse(String name) {
    var _ = index.getIfPresent(name);
  }

  public void countHit() {
    metrics.hits().increment();
  }

  /** Has {@code write} make or change an entry, unless the disk is nearly full, and says which. */
  public Future<Boolean> write(String name, Disk.Step write) {
    return disk.call(
        () -> {
          Files.createDirectories(path(name).getParent());
          if (isNearlyFull()) {
            return false;
          }
          try {
            write.run();
          } finally {
            register(name);
          }
          return true;
        });
  }

  /** Blocks. */
  public void remove(String name) throws IOException {
    index.asMap().compute(name, (_, before) -> replace(name, before, null));
    Disk.deleteTree(path(name));
  }

  /** Removes one file of a folder. Blocks. */
  public void removeFile(String name, Path file) throws IOException {
    Files.deleteIfExists(file);
    register(name);
  }

  /** Removes all that was made from any of these contents. Blocks. */
  public void removeMadeFrom(Set<String> sources) throws IOException {
    for (String name : bySource.madeFrom(sources)) {
      remove(name);
    }
  }

  /** Every content that something here was made from. */
  public Future<Set<String>> sources() {
    return disk.call(bySource::sources);
  }

  /** Counts what earlier runs left, once, and gives way on a disk that is nearly full. */
  public Future<Void> sweep() {
    Future<Void> stock = counted ? Future.succeededFuture() : takeStock();
    return stock
        .onSuccess(_ -> counted = true)
        .compose(_ -> Async.repeat(() -> disk.call(this::giveWay)));
  }

  private Future<Void> takeStock() {
    return Async.each(
        IntStream.range(0, 256).mapToObj(i -> HexFormat.of().toHexDigits((byte) i)).toList(),
        shard ->
            disk.run(
                () -> {
                  for (Path entry : Disk.list(root.resolve(shard))) {
                    String name = entry.getFileName().toString();
                    if (name.startsWith(shard)) {
                      register(name);
                    }
                  }
                }));
  }

  /** Says whether there may be more to do. */
  private boolean giveWay() throws IOException {
    if (!isNearlyFull()) {
      return false;
    }
    Set<String> coldest = index.policy().eviction().orElseThrow().coldest(EVICTION_BATCH).keySet();
    for (String name : coldest) {
      remove(name);
      metrics.evictions().increment();
    }
    return !coldest.isEmpty();
  }

  private boolean isNearlyFull() {
    File folder = root.toFile();
    long free = folder.getUsableSpace();
    return free < SPARE_BYTES && free < folder.getTotalSpace() / 10;
  }

  /** Makes the index say what the disk has. Blocks. */
  private Optional<Entry> register(String name) {
    return Optional.ofNullable(
        index
            .asMap()
            .compute(name, (_, before) -> replace(name, before, measure(path(name).toFile()))));
  }

  /** Runs under the entry's lock, so that both indexes agree. */
  private @Nullable Entry replace(String name, @Nullable Entry before, @Nullable Entry after) {
    if (before != null) {
      bySource.remove(name, sourcesOf.apply(name, before));
    }
    if (after != null) {
      bySource.add(name, sourcesOf.apply(name, after));
    }
    return after;
  }

  private static @Nullable Entry measure(File entry) {
    File[] files = entry.isFile() ? null : entry.listFiles();
    if (files == null) {
      return entry.exists() ? new Entry(entry.length(), Set.of()) : null;
    }
    return new Entry(
        Stream.of(files).mapToLong(File::length).sum(),
        Stream.of(files)
            .map(file -> file.getName().intern())
            .collect(Collectors.toUnmodifiableSet()));
  }
}
