package dev.tintype.platform.cache;

import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Permits;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Results as files. A file's name has its key and its sources, so a deletion finds it after a
 * restart without anything being read. Nothing is synced: a file that a crash spoilt fails its
 * check.
 */
public final class DiskResults implements ResultStore {
  /** A result is read into the heap whole, by any of the disk's threads. */
  private static final int MAX_BYTES = 8 << 20;

  /** Further results are not kept, so that a slow disk leaves its threads to uploads. */
  private static final int MAX_WRITES = 8;

  /** Only the likes of avatars come faster, and writing one adds a third to the cost of it. */
  private static final int CHEAP_WRITES_A_SECOND = 300;

  /**
   * A name has room for two hashes. A result of more images is a folder, with this file and an
   * empty one named after each image.
   */
  private static final String IN_FOLDER = "result";

  private static final int SOURCES_IN_NAME = 2;

  private final PerSecondLimit cheapWrites =
      new PerSecondLimit(CHEAP_WRITES_A_SECOND, System::nanoTime);
  private final Disk disk;
  private final DiskCache files;
  private final Permits reading =
      new Permits(4L * MAX_BYTES, Duration.ofSeconds(2), "The disk is busy.");
  private final Map<String, CompletableFuture<Void>> writes = new ConcurrentHashMap<>();

  public DiskResults(Disk disk, Path root, long maxBytes, MeterRegistry registry) {
    this.disk = disk;
    this.files =
        new DiskCache(disk, root, maxBytes, DerivedKind.RESULT, DiskResults::sourcesOf, registry);
  }

  @Override
  public Tier tier() {
    return Tier.DISK;
  }

  @Override
  public Future<Optional<KeptResult>> find(CacheKey key) {
    String name = name(key);
    return files
        .find(name)
        .compose(
            entry ->
                entry.isEmpty() || writes.containsKey(name)
                    ? Future.succeededFuture(Optional.empty())
                    : reading.with(
                        Math.min(entry.get().bytes(), MAX_BYTES),
                        () -> disk.call(() -> read(name))));
  }

  private Optional<KeptResult> read(String name) throws IOException {
    Optional<KeptResult> result = Optional.empty();
    try (InputStream in = Files.newInputStream(file(name))) {
      byte[] bytes = in.readNBytes(2 * MAX_BYTES);
      if (Checksums.isIntact(KeptResult.FORMAT + name, bytes)) {
        result = KeptResult.fromBytes(bytes);
      }
    } finally {
      if (result.isPresent()) {
        files.countHit();
      } else {
        files.remove(name);
      }
    }
    return result;
  }

  @Override
  public Future<Void> keep(CacheKey key, KeptResult result) {
    String name = name(key);
    CompletableFuture<Void> done = new CompletableFuture<>();
    if (result.rendered().bytes().length > MAX_BYTES
        || writes.size() >= MAX_WRITES
        || !(key.costly() || cheapWrites.take())
        || writes.putIfAbsent(name, done) != null) {
      return Future.succeededFuture();
    }
    return files
        .write(name, () -> write(name, key, result))
        .andThen(
            _ -> {
              writes.remove(name);
              done.complete(null);
            })
        .mapEmpty();
  }

  private void write(String name, CacheKey key, KeptResult result) throws IOException {
    if (name.endsWith(IN_FOLDER)) {
      Files.createDirectories(files.path(name));
      for (String source : key.sources()) {
        Files.write(files.path(name).resolve(source), new byte[0]);
      }
    }
    Files.write(file(name), result.toBytes(KeptResult.FORMAT + name));
  }

  private Path file(String name) {
    return name.endsWith(IN_FOLDER) ? files.path(name).resolve(IN_FOLDER) : files.path(name);
  }

  @Override
  public void noteUse(CacheKey key) {
    files.noteUse(name(key));
  }

  @Override
  public Future<Void> forget(Set<String> sources) {
    CompletableFuture<?>[] underWay = writes.values().toArray(CompletableFuture<?>[]::new);
    return Async.onContext(CompletableFuture.allOf(underWay))
        .compose(_ -> disk.run(() -> files.removeMadeFrom(sources)));
  }

  /** Every content that something here was made from. */
  public Future<Set<String>> sources() {
    return files.sources();
  }

  public Future<Void> sweep() {
    return files.sweep();
  }

  private static String name(CacheKey key) {
    List<String> parts =
        key.sources().size() > SOURCES_IN_NAME ? List.of(IN_FOLDER) : key.sources();
    return parts.isEmpty() ? key.hash() : key.hash() + "." + String.join(".", parts);
  }

  private static List<String> sourcesOf(String name, DiskCache.Entry entry) {
    return Stream.concat(Stream.of(name.split("\\.", -1)).skip(1), entry.files().stream())
        .filter(part -> !part.equals(IN_FOLDER))
        .toList();
  }
}
