package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Permits;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;

/** The files below one folder. It has threads of its own, since a network mount can hang. */
public final class FolderFiles {
  private static final int THREADS = 4;
  private static final int READS_AT_ONCE = 16;

  private record Found(Path file, long size, FileVersion version) {}

  private final Vertx vertx;
  private final Path folder;
  private final List<Path> forbidden;
  private final Disk disk;
  private final FetchLimits limits;
  private final Permits places;

  /**
   * @param forbidden folders that stay closed even where they lie within this one
   */
  public FolderFiles(Vertx vertx, Path folder, List<Path> forbidden, FetchLimits limits) {
    this.vertx = vertx;
    this.folder = folder;
    this.forbidden = forbidden;
    this.limits = limits;
    this.places = limits.places(READS_AT_ONCE);
    this.disk =
        new Disk(vertx, "tintype-folder-" + Integer.toHexString(folder.hashCode()), THREADS);
  }

  public Fetcher fetcher(String name) {
    return (known, sink, caller) ->
        Deadline.run(
            vertx,
            limits.timeout(),
            caller,
            deadline -> places.with(1, deadline, () -> read(name, known, deadline.guard(sink))));
  }

  private Future<Fetched> read(String name, FileVersion known, ChunkSink sink) {
    return disk.call(() -> find(name))
        .compose(
            found -> {
              boolean changed = !found.version().equals(known);
              Fetched fetched = new Fetched(changed, found.version(), Optional.empty());
              return changed
                  ? disk.stream(found.file(), 0, found.size(), sink).map(fetched)
                  : Future.succeededFuture(fetched);
            });
  }

  private Found find(String name) {
    Path root;
    try {
      root = folder.toRealPath();
    } catch (IOException e) {
      throw new Problem(ErrorCode.SOURCE_FAILED, "The source's folder cannot be read.", e);
    }
    try {
      Path file = root.resolve(name).toRealPath();
      if (!file.startsWith(root) || isForbidden(file)) {
        throw new Problem(ErrorCode.SOURCE_NOT_ALLOWED, "The path leads out of the source.");
      }
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      if (!facts.isRegularFile()) {
        throw SourceStatus.problem(404);
      }
      if (!Files.isReadable(file)) {
        throw new AccessDeniedException(name);
      }
      limits.checkSize(facts.size());
      return new Found(
          file, facts.size(), new FileVersion(facts.size() + " " + facts.lastModifiedTime(), ""));
    } catch (AccessDeniedException e) {
      throw new Problem(ErrorCode.SOURCE_FAILED, "The service's user may not read the file.");
    } catch (FileSystemException | InvalidPathException missing) {
      throw SourceStatus.problem(404);
    } catch (IOException e) {
      throw new Problem(ErrorCode.SOURCE_FAILED, "The file cannot be read.", e);
    }
  }

  private boolean isForbidden(Path file) throws IOException {
    for (Path closed : forbidden) {
      if (file.startsWith(closed.toRealPath())) {
        return true;
      }
    }
    return false;
  }
}
