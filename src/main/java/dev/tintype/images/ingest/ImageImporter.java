package dev.tintype.images.ingest;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.BlobLedger;
import dev.tintype.images.catalog.IdempotencyKey;
import dev.tintype.images.catalog.IdempotencyTable;
import dev.tintype.images.catalog.ImageRecord;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.catalog.PictureDetails;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.copies.CopyMaker;
import dev.tintype.images.copies.CopyTiers;
import dev.tintype.images.spaces.Uploader;
import dev.tintype.imaging.format.InputType;
import dev.tintype.platform.telemetry.RequestLog;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlConnection;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Optional;
import java.util.function.BiFunction;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns a spooled file into a stored image: its record, its blob and its copies. */
public final class ImageImporter {
  private static final Logger LOG = LoggerFactory.getLogger(ImageImporter.class);

  private final MalwareScanner scanner;
  private final CopyMaker maker;
  private final CopyTiers copies;
  private final BlobLedger ledger;
  private final IdempotencyTable keys;
  private final WorkerPool workers;

  public ImageImporter(
      MalwareScanner scanner,
      CopyMaker maker,
      CopyTiers copies,
      BlobLedger ledger,
      IdempotencyTable keys,
      WorkerPool workers) {
    this.scanner = scanner;
    this.maker = maker;
    this.copies = copies;
    this.ledger = ledger;
    this.keys = keys;
    this.workers = workers;
  }

  /**
   * Scans the upload, decodes it if it is an image, and stores it. On success, its bytes and its
   * record are both durable. With a key, gives the record of an earlier attempt if there is one.
   */
  public Future<ImageRecord> addOnce(
      Upload upload,
      Labels labels,
      Uploader uploader,
      Optional<IdempotencyKey.Use> use,
      Caller caller) {
    return use.isEmpty()
        ? add(upload, labels, uploader, caller, (_, _) -> Future.succeededFuture())
        : keys.once(use.get(), remember -> add(upload, labels, uploader, caller, remember::in));
  }

  /**
   * @param alongside gets the record's id, in the transaction that then makes the record: both
   *     count, or neither
   */
  public Future<ImageRecord> add(
      Upload upload,
      Labels given,
      Uploader uploader,
      Caller caller,
      BiFunction<SqlConnection, String, Future<?>> alongside) {
    Labels labels = uploader.ticket().map(ticket -> given.with(ticket.ownership())).orElse(given);
    BiFunction<Optional<PictureDetails>, Boolean, Future<ImageRecord>> store =
        (picture, unreadable) -> {
          ImageTable.Draft draft =
              new ImageTable.Draft(RandomIds.next(), upload, labels, picture, unreadable);
          return ledger.store(
              upload,
              sql ->
                  alongside
                      .apply(sql, draft.id())
                      .compose(_ -> uploader.useTicket(sql, 1))
                      .compose(_ -> ImageTable.insert(sql, uploader.space(), draft)));
        };
    return Async.attempt(
            () -> {
              uploader
                  .ticket()
                  .ifPresent(ticket -> ticket.check(upload.size(), upload.contentType()));
              return scanner.check(upload.file());
            })
        .compose(
            _ ->
                upload.isImage()
                    ? addImage(upload, caller, store)
                    : store.apply(Optional.empty(), false))
        .onSuccess(
            record ->
                RequestLog.of(caller, LOG.atInfo())
                    .log(
                        "Stored {} ({}, {} bytes)",
                        record.id(),
                        upload.contentType(),
                        upload.size()));
  }

  private Future<ImageRecord> addImage(
      Upload upload,
      Caller caller,
      BiFunction<Optional<PictureDetails>, Boolean, Future<ImageRecord>> store) {
    return copies.stage(
        staged ->
            decode(upload, staged, caller)
                .compose(
                    details ->
                        store
                            .apply(Optional.of(details), false)
                            .compose(
                                record ->
                                    copies
                                        .publish(upload.sha256(), staged, System.nanoTime())
                                        .map(record)),
                    failure ->
                        staysAsPlainFile(upload, failure)
                            // A full queue says nothing about the file, which is measured when it
                            // is first rendered.
                            ? store.apply(
                                Optional.empty(),
                                Problem.from(failure).code() != ErrorCode.OVERLOADED)
                            : Future.failedFuture(failure)));
  }

  /**
   * The optional types may be allowed only to be stored, so failing to read one refuses nothing.
   */
  private static boolean staysAsPlainFile(Upload upload, Throwable failure) {
    return upload.sourceType().isOptional()
        && !(failure instanceof Abandoned)
        && switch (Problem.from(failure).code()) {
          case UNSUPPORTED_TYPE,
              CORRUPT_IMAGE,
              IMAGE_TOO_LARGE,
              FILE_TOO_LARGE,
              TIMED_OUT,
              OVERLOADED ->
              true;
          default -> false;
        };
  }

  private Future<PictureDetails> decode(Upload upload, Path staged, Caller caller) {
    InputType type = upload.sourceType();
    return Async.onContext(
        workers.ingest(
            caller, allowance -> facts(maker.ofUpload(upload.file(), type, staged, allowance))));
  }

  private static PictureDetails facts(CopyMaker.Decoded image) {
    return new PictureDetails(
        image.info().size(),
        image.info().frames(),
        image.info().hasAlpha(),
        DominantColor.of(image.preview()).hex(),
        Base64.getEncoder().encodeToString(ThumbHash.of(image.preview())));
  }
}
