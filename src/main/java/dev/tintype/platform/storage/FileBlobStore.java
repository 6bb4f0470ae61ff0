package dev.tintype.platform.storage;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Headroom;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** Blobs as files, in 256 folders by their first two digits. */
public final class FileBlobStore implements BlobStore {

  private final Disk disk;
  private final Path root;
  private final Scratch incoming;
  private final Map<String, CompletableFuture<Void>> removals = new ConcurrentHashMap<>();

  /** Blocks. */
  public FileBlobStore(Disk disk, Path root, Duration grace) throws IOException {
    this.disk = disk;
    this.root = root;
    this.incoming = new Scratch(disk, root.resolve("incoming"), grace);
    // All folders are made durable now, so that a put need only sync its own.
    for (int i = 0; i < 256; i++) {
      Disk.createPrivate(root.resolve(HexFormat.of().toHexDigits((byte) i)));
    }
    Disk.sync(root);
    Disk.sync(root.resolve(".."));
  }

  @Override
  public Future<Void> put(String hash, Path file) {
    // On a stalled disk, a removal may outlast the lock that it began under.
    CompletableFuture<Void> removal = removals.get(hash);
    return removal == null
        ? write(hash, file)
        : Async.onContext(removal).compose(_ -> write(hash, file));
  }

  private Future<Void> write(String hash, Path file) {
    return incoming.with(
        staged ->
            disk.run(
                () -> {
                  linkOrCopy(file, staged);
                  Disk.sync(staged);
                  // Replacing an equal blob costs little, and repairs a damaged one.
                  Files.move(staged, path(hash), StandardCopyOption.ATOMIC_MOVE);
                  Disk.sync(folder(hash));
                }));
  }

  private void linkOrCopy(Path from, Path to) throws IOException {
    try {
      Files.createLink(to, from);
    } catch (IOException | UnsupportedOperationException e) {
      // Another file system, or one without hard links.
      Headroom.require(root, Files.size(from));
      Files.copy(from, to);
    }
  }

  @Override
  public Future<Long> size(String hash) {
    return disk.call(() -> Files.size(existing(hash)));
  }

  @Override
  public Future<Void> read(String hash, long offset, long length, ChunkSink sink) {
    return withFile(hash, file -> disk.stream(file, offset, length, sink));
  }

  @Override
  public <T> Future<T> withFile(String hash, Function<Path, Future<T>> use) {
    return disk.call(() -> existing(hash)).compose(use);
  }

  @Override
  public Future<Void> delete(String hash) {
    CompletableFuture<Void> removal = new CompletableFuture<>();
    CompletableFuture<Void> earlier = removals.putIfAbsent(hash, removal);
    if (earlier != null) {
      return Async.onContext(earlier);
    }
    return unlink(hash)
        .andThen(_ -> removals.remove(hash))
        .onComplete(removal::complete, removal::completeExceptionally);
  }

  private Future<Void> unlink(String hash) {
    return disk.run(
        () -> {
          if (Files.deleteIfExists(path(hash))) {
            Disk.sync(folder(hash));
          }
        });
  }

  @Override
  public Future<Void> sweep() {
    return incoming.sweep();
  }

  @Override
  public Future<Void> check() {
    return disk.run(
        () -> {
          if (!Files.isWritable(root.resolve("incoming"))) {
            throw new IOException(root + " is missing or read-only");
          }
        });
  }

  private Path existing(String hash) {
    if (!Files.exists(path(hash))) {
      throw new Problem(ErrorCode.NOT_FOUND, "The image's bytes are not in storage.");
    }
    return path(hash);
  }

  private Path folder(String hash) {
    return root.resolve(hash.substring(0, 2));
  }

  private Path path(String hash) {
    return folder(hash).resolve(hash);
  }
}
