package dev.tintype.images.copies;

import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.cache.Checksums;
import dev.tintype.platform.cache.DerivedKind;
import dev.tintype.platform.cache.SharedStore;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import io.vertx.core.Future;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;

/** An original's reduced copies, wherever they are: on this disk, or in the shared store. */
public final class CopyTiers {
  /** How long an answer waits for new copies to be shared. They go smallest first. */
  private static final Duration SHARING_WAIT = Duration.ofMillis(100);

  private final DiskCopies local;
  private final Optional<SharedStore> shared;
  private final Disk disk;
  private final Predicate<Copy> canRead;
  private final SharedJobs<Boolean> fetches = new SharedJobs<>();

  /**
   * @param readsRaw false for an engine that must pass over the raw copies of another
   */
  public CopyTiers(DiskCopies local, Optional<SharedStore> shared, Disk disk, boolean readsRaw) {
    this.local = local;
    this.shared = shared;
    this.disk = disk;
    this.canRead = copy -> readsRaw || !copy.isRaw();
  }

  /** Lends the name of a folder in which to make copies. */
  public <T> Future<T> stage(Function<Path, Future<T>> use) {
    return local.stage(use);
  }

  /**
   * Keeps the copies in a staged folder, shares those that are encoded, and says whether it could
   * keep them. Never fails: missing copies are made again.
   *
   * @param began when the original was last known to exist, by {@link System#nanoTime}
   */
  public Future<Boolean> publish(String hash, Path staged, long began) {
    return local
        .publish(hash, staged, began)
        .compose(
            files ->
                files.isEmpty() || shared.isEmpty()
                    ? Future.succeededFuture(!files.isEmpty())
                    : share(hash, files, shared.get())
                        .timeout(SHARING_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                        .otherwiseEmpty()
                        .map(true));
  }

  private Future<Void> share(String hash, Map<Path, Long> sizes, SharedStore store) {
    return store.put(
        DerivedKind.COPY,
        List.of(hash),
        sizes.entrySet().stream()
            .filter(file -> !file.getKey().toString().endsWith(".ycc"))
            .sorted(Map.Entry.comparingByValue())
            .map(
                file ->
                    new SharedStore.Item(
                        DiskCopies.fullName(hash, file.getKey()),
                        file.getValue(),
                        () -> disk.call(() -> Files.readAllBytes(file.getKey()))))
            .toList());
  }

  CopyLadder ladder(KeptImage image) {
    return new CopyLadder(image.info(), local.folder(image.hash()));
  }

  /** Those of the copies that are on this disk. Never fails. */
  Future<List<Copy>> onDisk(KeptImage image, List<Copy> copies) {
    return local
        .present(image.hash())
        .otherwise(Set.of())
        .map(
            names ->
                copies.stream()
                    .filter(copy -> names.contains(copy.name()))
                    .filter(canRead)
                    .toList());
  }

  /**
   * Counts a use in both tiers.
   *
   * @param isHit whether the copy was on this disk already
   */
  void noteUse(KeptImage image, Copy copy, boolean isHit) {
    if (isHit) {
      local.countHit();
      if (!copy.isRaw()) {
        shared.ifPresent(store -> store.noteUse(DiskCopies.fullName(image.hash(), copy.file())));
      }
    }
  }

  /** Brings the cheapest shared copy that serves to this disk, if it costs less than the limit. */
  Future<Optional<Copy>> fetchCheaper(
      KeptImage image, List<Copy> copies, PixelNeed need, long limit, Caller caller) {
    if (shared.isEmpty()) {
      return Future.succeededFuture(Optional.empty());
    }
    Function<Copy, String> name = copy -> DiskCopies.fullName(image.hash(), copy.file());
    return shared
        .get()
        .listCopies(image.hash())
        .compose(
            sizes -> {
              Optional<Copy> best =
                  CopyLadder.cheapest(
                          copies.stream()
                              .filter(copy -> sizes.containsKey(name.apply(copy)))
                              .toList(),
                          need)
                      .filter(copy -> CopyLadder.cost(copy) < limit);
              return best.isEmpty()
                  ? Future.succeededFuture(best)
                  : fetch(image, best.get(), sizes.getOrDefault(name.apply(best.get()), 0L), caller)
                      .map(fetched -> best.filter(_ -> fetched));
            });
  }

  private Future<Boolean> fetch(KeptImage image, Copy copy, long size, Caller caller) {
    String name = DiskCopies.fullName(image.hash(), copy.file());
    return fetches.join(
        name,
        caller,
        _ ->
            shared
                .orElseThrow()
                .find(name, DerivedKind.COPY, size)
                .compose(
                    bytes ->
                        bytes.isEmpty()
                            ? Future.succeededFuture(false)
                            : local.add(image.hash(), copy.file(), bytes.get(), image.knownAt())));
  }

  /** Checks a copy on this disk, and describes it. Blocks. */
  ImageFile open(KeptImage image, Copy copy) {
    try {
      // Those without a checksum are left to the decoder's judgement.
      if (CopyLadder.hasChecksum(copy)
          && !Checksums.isIntact(DiskCopies.fullName(image.hash(), copy.file()), copy.file())) {
        throw new IOException("A reduced copy does not match its checksum");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return copy.asFile(image.info());
  }

  /** Never fails. */
  Future<?> discard(KeptImage image, Copy copy) {
    return local.discard(image.hash(), copy.file());
  }
}
