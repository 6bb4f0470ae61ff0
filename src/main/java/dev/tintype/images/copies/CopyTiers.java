package dev.tintype.images.copies;

import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Turn;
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
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** An original's reduced copies, wherever they are: on this disk, or in the shared store. */
public final class CopyTiers {
  /** How long an upload's answer waits for its copies to be shared. They go smallest first. */
  private static final Duration SHARING_WAIT = Duration.ofMillis(100);

  private final DiskCopies local;
  private final Optional<SharedStore> shared;
  private final Disk disk;
  private final SharedJobs<Boolean> fetches = new SharedJobs<>();

  public CopyTiers(DiskCopies local, Optional<SharedStore> shared, Disk disk) {
    this.local = local;
    this.shared = shared;
    this.disk = disk;
  }

  /** Lends the name of a folder in which to make copies. */
  public <T> Future<T> stage(Function<Path, Future<T>> use) {
    return local.stage(use);
  }

  /**
   * Keeps and shares the copies in a staged folder, and says whether it could. Never fails: missing
   * copies are made again.
   *
   * @param began when the original was last known to exist, by {@link System#nanoTime}
   */
  public Future<Boolean> publish(String hash, Path staged, long began) {
    return local
        .publish(hash, staged, began)
        .compose(
            kept ->
                kept && shared.isPresent()
                    ? share(hash, shared.get())
                        .timeout(SHARING_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                        .otherwiseEmpty()
                        .map(true)
                    : Future.succeededFuture(kept));
  }

  private Future<Void> share(String hash, SharedStore store) {
    return disk.call(
            () ->
                Disk.list(local.folder(hash)).stream()
                    .map(
                        file ->
                            new SharedStore.Item(
                                DiskCopies.fullName(hash, file),
                                file.toFile().length(),
                                () -> disk.call(() -> Files.readAllBytes(file))))
                    .sorted(Comparator.comparingLong(SharedStore.Item::size))
                    .toList())
        .compose(items -> store.put(DerivedKind.COPY, List.of(hash), items));
  }

  /** The copies that a rendering can start from, best first. */
  List<Copy> fitting(Original original, PixelNeed need) {
    return CopyLadder.fitting(original.info(), local.folder(original.sha256()), need);
  }

  /** The first of the copies that is on this disk. */
  Future<Optional<Copy>> firstPresent(String hash, List<Copy> copies) {
    return local
        .present(hash)
        .map(
            names ->
                copies.stream()
                    .filter(copy -> names.contains(String.valueOf(copy.file().getFileName())))
                    .findFirst());
  }

  /** Counts a use of a copy that was here, in both tiers. */
  void used(String hash, Copy copy) {
    local.countHit();
    shared.ifPresent(store -> store.noteUse(DiskCopies.fullName(hash, copy.file())));
  }

  /** Brings one copy from the shared store to this disk, and says whether it could. */
  Future<Boolean> fetch(String hash, Copy copy, long began, Caller caller) {
    if (shared.isEmpty()) {
      return Future.succeededFuture(false);
    }
    String name = DiskCopies.fullName(hash, copy.file());

    long likelySize =
        copy.type() == InputType.JPEG ? copy.size().pixels() / 2 : copy.size().pixels() * 2;
    return fetches.join(
        name,
        caller,
        _ ->
            shared
                .get()
                .find(name, DerivedKind.COPY, likelySize)
                .compose(
                    bytes ->
                        bytes.isEmpty()
                            ? Future.succeededFuture(false)
                            : local.add(hash, copy.file(), bytes.get(), began)));
  }

  /** Checks a copy on this disk, and describes it. Blocks. */
  ImageFile open(Original original, Copy copy) {
    try {
      // Those of the first release have no checksum, and are left to the decoder's judgement.
      if (!CopyLadder.isOfFirstRelease(copy)
          && !Checksums.isIntact(
              DiskCopies.fullName(original.sha256(), copy.file()), copy.file())) {
        throw new IOException("A reduced copy does not match its checksum");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new ImageFile(
        copy.file(), copy.type(), copy.size(), Turn.NONE, 1, original.info().hasAlpha(), 0);
  }

  /** Never fails. */
  Future<?> discard(String hash, Copy copy) {
    return local.discard(hash, copy.file());
  }
}
