package dev.tintype.images.copies;

import dev.tintype.platform.cache.Checksums;
import dev.tintype.platform.cache.DerivedKind;
import dev.tintype.platform.cache.SharedStore;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import io.vertx.core.Future;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The bytes of remote files, kept like copies: on this disk and in the shared store, until they are
 * evicted. Large sizes, animations and the making of copies start from them.
 */
public final class KeptOriginals {
  /** Most are photos. It only weighs a transfer. */
  private static final long LIKELY_SIZE = 4 << 20;

  private final DiskCopies local;
  private final Optional<SharedStore> shared;
  private final Disk disk;
  private final SharedJobs<Boolean> fetches = new SharedJobs<>();

  public KeptOriginals(DiskCopies local, Optional<SharedStore> shared, Disk disk) {
    this.local = local;
    this.shared = shared;
    this.disk = disk;
  }

  /**
   * The file must stay until this completes. Never fails.
   *
   * @param began when the content was last known to be wanted, by {@link System#nanoTime}
   */
  public Future<?> keep(String hash, Path file, long size, long began) {
    SharedStore.Item item =
        new SharedStore.Item(name(hash), size, () -> disk.call(() -> withTrailer(hash, file)));
    return Future.join(
        local.addOriginal(hash, staged -> Disk.link(staged, file), began),
        shared
            .map(store -> store.put(DerivedKind.COPY, List.of(hash), List.of(item)))
            .orElse(Future.succeededFuture()));
  }

  private static byte[] withTrailer(String hash, Path file) throws IOException {
    int size = Math.toIntExact(Files.size(file));
    byte[] bytes = new byte[size + Checksums.LENGTH];
    try (InputStream in = Files.newInputStream(file)) {
      in.readNBytes(bytes, 0, size);
    }
    return ByteBuffer.wrap(bytes)
        .put(size, Checksums.trailer(name(hash), ByteBuffer.wrap(bytes, 0, size)))
        .array();
  }

  /**
   * Puts the content at {@code target}, where eviction cannot take it, and says whether it could.
   */
  public Future<Boolean> restore(String hash, Path target, long began) {
    return local
        .linkOriginal(hash, target)
        .compose(
            here -> {
              if (here || shared.isEmpty()) {
                shared.ifPresent(store -> store.noteUse(name(hash)));
                return Future.succeededFuture(here);
              }
              return fetches
                  .join(hash, Caller.PATIENT, _ -> fetch(hash, shared.get(), began))
                  .compose(_ -> local.linkOriginal(hash, target));
            });
  }

  private Future<Boolean> fetch(String hash, SharedStore store, long began) {
    return store
        .find(name(hash), DerivedKind.COPY, LIKELY_SIZE)
        .compose(
            bytes ->
                bytes.isEmpty()
                    ? Future.succeededFuture(false)
                    : local.addOriginal(
                        hash, staged -> writeWithoutTrailer(bytes.get(), staged), began));
  }

  private static void writeWithoutTrailer(byte[] bytes, Path file) throws IOException {
    try (OutputStream out = Files.newOutputStream(file)) {
      out.write(bytes, 0, bytes.length - Checksums.LENGTH);
    }
  }

  private static String name(String hash) {
    return hash + "/original";
  }
}
