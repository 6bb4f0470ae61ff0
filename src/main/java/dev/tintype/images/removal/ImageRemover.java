package dev.tintype.images.removal;

import dev.tintype.images.catalog.BlobLedger;
import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.catalog.ImageRecord;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.spaces.Reach;
import dev.tintype.platform.telemetry.RequestLog;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Deletes images, keeping records, blobs, copies and results in step. */
public final class ImageRemover {
  private static final Logger LOG = LoggerFactory.getLogger(ImageRemover.class);
  private static final int SWEEP_BATCH = 1000;

  /** An image can have thousands of results. Their removal goes on after the answer. */
  private static final Duration CLEANING_WAIT = Duration.ofSeconds(5);

  private final ImageTable table;
  private final ImageIndex<?> index;
  private final BlobLedger ledger;
  private final DerivedDataRemover derived;

  public ImageRemover(
      ImageTable table, ImageIndex<?> index, BlobLedger ledger, DerivedDataRemover derived) {
    this.table = table;
    this.index = index;
    this.ledger = ledger;
    this.derived = derived;
  }

  public Future<Void> delete(
      Reach reach, String id, Optional<Consumer<ImageRecord>> check, Caller caller) {
    return table
        .delete(reach, id, check)
        // Also after a failure, which may have come after the commit.
        .andThen(_ -> index.forget(id))
        .compose(
            record -> {
              RequestLog.of(caller, LOG.atInfo()).log("Deleted {}", id);
              // The record is gone, so the deletion stands. What fails now is left to the sweep.
              return collect(record.sha256())
                  .timeout(CLEANING_WAIT.toMillis(), TimeUnit.MILLISECONDS)
                  .otherwiseEmpty();
            });
  }

  /** Whichever of the two fails or is interrupted is finished by a sweep. */
  private Future<Void> collect(String hash) {
    return Future.join(derived.removeIfUnused(List.of(hash)), ledger.collect(hash)).mapEmpty();
  }

  /** Removes blobs that no record or upload needs. */
  public Future<Void> sweepBlobs() {
    return ledger.abandoned(SWEEP_BATCH).compose(hashes -> Async.each(hashes, this::collect));
  }
}
