package dev.tintype.images.remote;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.removal.DerivedDataRemover;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** What all replicas know of remote files, and this replica's memory of it. */
public final class RemoteRecords {
  /** What is not removed by then is left to the sweep. */
  private static final Duration CLEANING_WAIT = Duration.ofSeconds(3);

  private final RemoteTable table;
  private final ImageIndex<KnownFile> index;
  private final DerivedDataRemover derived;

  public RemoteRecords(
      Database database, long cacheSize, Duration maxStale, DerivedDataRemover derived) {
    this.table = new RemoteTable(database);
    this.index = new ImageIndex<>(table::find, KnownFile::bytes, cacheSize, maxStale);
    this.derived = derived;
  }

  /** To be told of deletions. */
  public ImageIndex<?> index() {
    return index;
  }

  RemoteTable table() {
    return table;
  }

  /** From memory if it can. Fails for an unknown file. */
  Future<KnownFile> find(RemoteFile file) {
    return index.find(file.key());
  }

  /** Asks the database, and fails only if that does not answer. */
  Future<Optional<KnownFile>> lookUp(RemoteFile file) {
    return index
        .lookUp(file.key())
        .map(Optional::of)
        .recover(
            failure ->
                Problem.from(failure).code() == ErrorCode.NOT_FOUND
                    ? Future.succeededFuture(Optional.empty())
                    : Future.failedFuture(failure));
  }

  /**
   * Every replica drops these files and those below these folders, with all that was made from them
   * unless another has that content. Downloads go first, so that none can bring a file back.
   */
  public Future<Void> purge(Set<String> keys, List<Long> folders) {
    Set<String> announced = new HashSet<>(keys);
    if (!folders.isEmpty()) {
      announced.add(RemoteTable.ANY_FILE);
    }
    return table
        .cancelDownloads(announced, folders)
        .compose(_ -> Async.repeat(() -> purgeBatch(keys, folders)))
        .andThen(_ -> announced.forEach(index::forget));
  }

  private Future<Boolean> purgeBatch(Set<String> keys, List<Long> folders) {
    return table
        .forget(keys, folders)
        .compose(
            gone -> {
              gone.keySet().forEach(index::forget);
              return derived
                  .removeIfUnused(List.copyOf(gone.values()))
                  .timeout(CLEANING_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                  .otherwiseEmpty()
                  .map(gone.size() >= RemoteTable.PURGE_BATCH);
            });
  }

  public Future<Void> sweep() {
    return table.sweep();
  }
}
