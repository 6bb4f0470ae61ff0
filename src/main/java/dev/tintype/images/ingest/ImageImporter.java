package dev.tintype.images.ingest;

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
import java.util.function.Function;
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
      Upload upload, Labels labels, Optional<IdempotencyKey.Use> use, Caller caller) {
    return use.isEmpty()
        ? add(upload, labels, caller, (_, _) -> Future.succeededFuture())
        : keys.once(use.get(), remember -> add(upload, labels, caller, remember::in));
  }

  /** Runs {@code alongside} in the transaction that makes the record: both count, or neither. */
  public Future<ImageRecord> add(
      Upload upload,
      Labels labels,
      Caller caller,
      BiFunction<SqlConnection, ImageRecord, Future<?>> alongside) {
    Function<Function<SqlConnection, Future<ImageRecord>>, Future<ImageRecord>> keep =
        insert ->
            ledger.store(
                upload,
                sql ->
                    insert.apply(sql).compose(record -> alongside.apply(sql, record).map(record)));
    return scanner
        .check(upload.file())
        .compose(
            _ ->
                upload.isImage()
                    ? copies.stage(
                        staged ->
                            decode(upload, staged, caller)
                                .compose(
                                    facts ->
                                        keep.apply(
                                                sql ->
                                                    ImageTable.insert(
                                                        sql, upload, labels, Optional.of(facts)))
                                            .compose(
                                                record ->
                                                    copies
                                                        .publish(
                                                            upload.sha256(),
                                                            staged,
                                                            System.nanoTime())
                                                        .map(record)),
                                    failure ->
                                        staysAsPlainFile(upload, failure)
                                            ? keep.apply(
                                                sql -> insertUnread(sql, upload, labels, failure))
                                            : Future.failedFuture(failure)))
                    : keep.apply(sql -> ImageTable.insert(sql, upload, labels, Optional.empty())))
        .onSuccess(
            record ->
                RequestLog.of(caller, LOG.atInfo())
                    .log(
                        "Stored {} ({}, {} bytes)",
                        record.id(),
                        upload.contentType(),
                        upload.size()));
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

  /** A full queue says nothing about the file, which is then measured when it is first rendered. */
  private static Future<ImageRecord> insertUnread(
      SqlConnection sql, Upload upload, Labels labels, Throwable failure) {
    Future<ImageRecord> plain = ImageTable.insert(sql, upload, labels, Optional.empty());
    return Problem.from(failure).code() == ErrorCode.OVERLOADED
        ? plain
        : plain.compose(record -> ImageTable.markUnreadable(sql, record));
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
