package dev.tintype.platform.storage;

import dev.tintype.platform.disk.ChunkSink;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlConnection;
import java.nio.file.Path;
import java.util.function.Function;

/**
 * Immutable byte strings, each named by the lower-case hex of its SHA-256. Methods never block, and
 * fail with a {@link dev.tintype.base.problem.Problem}: {@code not_found} for a missing blob,
 * {@code storage_full}, or {@code dependency_unavailable}.
 */
public interface BlobStore {
  /** Succeeds once the blob is durable; readers never see part of it. The file stays as it is. */
  Future<Void> put(String hash, Path file);

  /** As {@link #put}, in the place of a damaged blob. */
  default Future<Void> replace(String hash, Path file) {
    return put(hash, file);
  }

  Future<Long> size(String hash);

  /** Streams a range that lies within the blob. A failure of the sink is passed on unchanged. */
  Future<Void> read(String hash, long offset, long length, ChunkSink sink);

  /** Lends the blob as a local file, which is only to be read, until {@code use} completes. */
  <T> Future<T> withFile(String hash, Function<Path, Future<T>> use);

  /** Succeeds also when there is no such blob. */
  Future<Void> delete(String hash);

  /**
   * Deletes for a transaction whose lock keeps uploads of this blob away. The lock may be lost at
   * any moment, so a store whose deletions can come late must keep them from a later upload.
   */
  default Future<Void> delete(String hash, SqlConnection locked) {
    return delete(hash);
  }

  /** Removes what interrupted writes left behind. */
  Future<Void> sweep();

  /** Succeeds if the store answers. */
  Future<Void> check();
}
