package dev.tintype.images.copies;

import dev.tintype.base.hash.Sha256;
import dev.tintype.platform.cache.Checksums;
import dev.tintype.platform.cache.DerivedKind;
import dev.tintype.platform.cache.DiskCache;
import dev.tintype.platform.cache.RecentDeletions;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.storage.StorageSettings;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reduced copies on the local disk, a folder for each original. */
public final class DiskCopies {
  private static final Logger LOG = LoggerFactory.getLogger(DiskCopies.class);

  private static final String ORIGINAL = ".original";

  /** Blocks. */
  @FunctionalInterface
  interface FileMaker {
    void make(Path file) throws IOException;
  }

  private final Disk disk;
  private final DiskCache folders;
  private final Scratch incoming;
  private final RecentDeletions deletions = new RecentDeletions();

  /** Blocks. */
  public DiskCopies(Disk disk, StorageSettings settings, MeterRegistry registry)
      throws IOException {
    Path root = settings.dataDir().resolve("copies");
    this.disk = disk;
    this.incoming = new Scratch(disk, root.resolve("incoming"), settings.grace());
    this.folders =
        new DiskCache(
            disk,
            root,
            settings.diskForCopies(),
            DerivedKind.COPY,
            (name, _) -> List.of(name.replace(ORIGINAL, "")),
            registry);
    Gauge.builder("tintype.copies.bytes", folders::bytes)
        .description("Disk that reduced copies hold")
        .register(registry);
  }

  /** What a copy goes by in its checksum and in the shared store. */
  static String fullName(String hash, Path file) {
    return hash + "/" + file.getFileName();
  }

  /** Where an original's copies are if they exist. */
  Path folder(String hash) {
    return folders.path(hash);
  }

  /** The names of the copies that are here. Asking counts as a use. */
  Future<Set<String>> present(String hash) {
    return folders.find(hash).map(entry -> entry.map(DiskCache.Entry::files).orElse(Set.of()));
  }

  void countHit() {
    folders.countHit();
  }

  /** Lends the name of a folder in which to make copies. */
  public <T> Future<T> stage(Function<Path, Future<T>> use) {
    return incoming.with(use);
  }

  /**
   * Puts the files of a staged folder beside the others, and gives their sizes. None if it could
   * not.
   *
   * @param began when the original was last known to exist, by {@link System#nanoTime}
   */
  Future<Map<Path, Long>> publish(String hash, Path staged, long began) {
    Map<Path, Long> sizes = new ConcurrentHashMap<>();
    return write(
            hash,
            hash,
            began,
            () -> {
              for (Path file : Disk.list(staged)) {
                Checksums.append(fullName(hash, file), file);
                Path place = Files.createDirectories(folder(hash)).resolve(file.getFileName());
                sizes.put(place, Files.size(file));
                Files.move(file, place, StandardCopyOption.ATOMIC_MOVE);
              }
            })
        .map(kept -> kept ? sizes : Map.of());
  }

  /** Puts one copy beside the others, by a rename since a rendering may have the old one open. */
  Future<Boolean> add(String hash, Path file, byte[] bytes, long began) {
    return incoming.with(
        staged ->
            write(
                hash,
                hash,
                began,
                () -> {
                  Files.createDirectories(folder(hash));
                  Files.move(Files.write(staged, bytes), file, StandardCopyOption.ATOMIC_MOVE);
                }));
  }

  /** An entry of its own, so that it can be evicted while the copies stay. */
  Future<Boolean> addOriginal(String hash, FileMaker maker, long began) {
    String name = hash + ORIGINAL;
    return incoming.with(
        staged ->
            write(
                hash,
                name,
                began,
                () -> {
                  maker.make(staged);
                  Files.move(staged, folders.path(name), StandardCopyOption.ATOMIC_MOVE);
                }));
  }

  /** Gives the kept original a second name, if it is here and whole. Never fails. */
  Future<Boolean> linkOriginal(String hash, Path target) {
    String name = hash + ORIGINAL;
    return folders
        .find(name)
        .compose(
            entry ->
                entry.isEmpty()
                    ? Future.succeededFuture(false)
                    : disk.call(
                        () -> {
                          Disk.link(target, folders.path(name));
                          if (Sha256.hexOfFile(Sha256.newDigest(), target).equals(hash)) {
                            folders.countHit();
                            return true;
                          }
                          Files.delete(target);
                          folders.remove(name);
                          return false;
                        }))
        .otherwise(false);
  }

  private Future<Boolean> write(String hash, String name, long began, Disk.Step write) {
    return folders
        .write(name, write)
        .compose(
            written ->
                deletions.since(began, List.of(hash)).isEmpty()
                    ? Future.succeededFuture(written)
                    : disk.run(() -> folders.remove(name)).map(false))
        .onFailure(failure -> LOG.debug("Copies of {} were not kept", hash, failure))
        .otherwise(false);
  }

  /** Drops a copy that turned out to be missing or damaged. Never fails. */
  Future<?> discard(String hash, Path file) {
    return disk.run(() -> folders.removeFile(hash, file)).otherwiseEmpty();
  }

  /** Drops the copies of these originals, and those that are being written. */
  public Future<Void> forget(Set<String> hashes) {
    deletions.note(hashes);
    return disk.run(
        () -> {
          for (String hash : hashes) {
            folders.remove(hash);
            folders.remove(hash + ORIGINAL);
          }
        });
  }

  /** Every original that has copies here. */
  public Future<Set<String>> sources() {
    return folders.sources();
  }

  public Future<Void> sweep() {
    return folders.sweep().compose(_ -> incoming.sweep());
  }
}
