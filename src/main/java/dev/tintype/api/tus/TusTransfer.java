package dev.tintype.api.tus;

import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.tus.TusHeaders.Checksum;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.ImageRecord;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.ingest.TypeSniffer;
import dev.tintype.images.resumable.UploadProgress;
import dev.tintype.images.resumable.UploadTable;
import dev.tintype.images.resumable.UploadTable.Piece;
import dev.tintype.images.spaces.Uploader;
import dev.tintype.platform.disk.SpoolFile;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** One request's body on its way into an upload: as a further piece, or as the end of the file. */
final class TusTransfer {
  /** Finishing reads the pieces one by one, so their number bounds its time. */
  private static final int MAX_PIECES = 2000;

  /** Small, since these callers are slow and hold their buffers long. */
  private static final int BATCH = 96 * 1024;

  private final TusRoutes.Parts parts;
  private final UploadTable table;
  private final Call call;
  private final UploadProgress upload;
  private final Uploader uploader;
  private final boolean givesLength;
  private final long maxSize;
  private final SpoolFile body;
  private final Buffer head;
  private Future<Void> lastWrite = Future.succeededFuture();

  /**
   * @param turn the upload as this request found it when it took the turn
   * @param length the one that the request gives, or {@link UploadProgress#DEFERRED}
   */
  TusTransfer(TusRoutes.Parts parts, Call call, UploadProgress turn, long length, Path file) {
    this.parts = parts;
    this.table = parts.table();
    this.call = call;
    this.upload = turn.withLength(length);
    this.uploader = new Uploader(turn.space(), CallerSpace.ticket(call));
    this.givesLength = turn.isDeferred() && !upload.isDeferred();
    this.maxSize = parts.spools().settings().maxSize();
    this.body = new SpoolFile(parts.disk(), file, BATCH);
    this.head = upload.head().copy();
  }

  /** Keeps what arrived even if the rest never does. */
  Future<UploadProgress> run() {
    return call.body().stream(
            chunk -> {
              lastWrite = take(chunk, true);
              return lastWrite;
            })
        .compose(_ -> body.finish().compose(_ -> advance()), this::interrupted);
  }

  /** Keeps all or nothing. The type waits for the checksum, as the damage may be in the head. */
  Future<UploadProgress> run(Checksum checksum) {
    return call.body().stream(chunk -> take(chunk, false))
        .compose(_ -> body.finish())
        .compose(_ -> verify(checksum))
        .compose(_ -> checkType())
        .compose(_ -> advance());
  }

  private Future<Void> verify(Checksum checksum) {
    return body.hash(checksum.newDigest())
        .compose(
            hash ->
                hash.equals(checksum.hex())
                    ? Future.succeededFuture()
                    : Future.failedFuture(
                        new Problem(
                            ErrorCode.CHECKSUM_MISMATCH,
                            "The body does not match Upload-Checksum, and was not kept. Send it again.")));
  }

  private Future<Void> take(Buffer chunk, boolean trusted) {
    if (body.size() + chunk.length() > upload.room(maxSize)) {
      return Future.failedFuture(upload.tooMuch(maxSize));
    }
    int wanted = Math.min(TypeSniffer.HEAD - head.length(), chunk.length());
    head.appendBuffer(chunk, 0, wanted);
    return trusted && wanted > 0 ? checkType().compose(_ -> body.write(chunk)) : body.write(chunk);
  }

  private Future<Void> checkType() {
    boolean justArrived = upload.offset() < TypeSniffer.HEAD && head.length() == TypeSniffer.HEAD;
    // A part may come from anywhere in its file.
    return justArrived && !upload.isPartial()
        ? parts.spools().checkType(head.getBytes()).recover(this::endIfRefused)
        : Future.succeededFuture();
  }

  private Future<UploadProgress> interrupted(Throwable failure) {
    // The connection may have ended during a write that then failed, leaving a gap in the file.
    return lastWrite.succeeded()
        ? body.finish().compose(_ -> keep()).transform(_ -> Future.failedFuture(failure))
        : Future.failedFuture(failure);
  }

  private Future<UploadProgress> advance() {
    if (upload.isDeferred() || body.size() < upload.room(maxSize)) {
      return keep();
    }
    if (!upload.isPartial()) {
      return finish();
    }
    return body.size() == 0 ? table.setLength(uploader, upload) : addPiece(body.size());
  }

  /**
   * Never keeps the file's last byte. Clients take a full offset for success, so it is reached only
   * together with the record; until then they send that byte again, which retries the finish. For
   * the same reason, a deferred length that equals the offset is stored only with the record.
   */
  private Future<UploadProgress> keep() {
    long size = upload.isDeferred() ? body.size() : Math.min(body.size(), upload.room(maxSize) - 1);
    if (size <= 0) {
      return givesLength && !upload.isWhole()
          ? table.setLength(uploader, upload)
          : Future.succeededFuture(upload);
    }
    if (upload.pieces() >= MAX_PIECES) {
      return Future.failedFuture(
          new Problem(
              ErrorCode.TOO_MANY_PIECES,
              "An upload may have " + MAX_PIECES + " pieces. Send all the rest in one request."));
    }
    return addPiece(size);
  }

  private Future<UploadProgress> addPiece(long size) {
    Buffer keptHead = head.getBuffer(0, (int) Math.min(head.length(), upload.offset() + size));
    return body.truncate(size)
        .compose(_ -> body.hash(Sha256.newDigest()))
        .compose(
            hash ->
                table.append(
                    upload,
                    new Piece(hash, size),
                    body.path(),
                    keptHead,
                    Optional.of(uploader).filter(_ -> givesLength || upload.isDeferred())));
  }

  private Future<UploadProgress> finish() {
    return table
        .pieces(upload)
        .compose(pieces -> store(pieces).onSuccess(_ -> table.collect(pieces)))
        .map(record -> upload.finishedAs(record.id()))
        .recover(
            failure ->
                isRefusal(failure)
                    ? endIfRefused(failure)
                    : keep().transform(_ -> Future.failedFuture(failure)));
  }

  private Future<ImageRecord> store(List<Piece> pieces) {
    Labels labels = TusHeaders.labels(upload.metadata());
    return parts
        .spools()
        .withSource(
            spool ->
                Async.each(
                        pieces, piece -> parts.blobs().read(piece.sha256(), 0, piece.size(), spool))
                    .compose(_ -> body.copyTo(spool)),
            file ->
                parts
                    .importer()
                    .add(file, labels, uploader, call, (sql, id) -> table.finish(sql, upload, id)));
  }

  private static boolean isRefusal(Throwable failure) {
    ErrorCode code = Problem.from(failure).code();
    return code.status() < 500
        && !code.isTemporary()
        && code != ErrorCode.OFFSET_CONFLICT
        && code != ErrorCode.QUOTA_EXCEEDED;
  }

  /** No further bytes can mend a refused file. */
  private <T> Future<T> endIfRefused(Throwable failure) {
    if (!isRefusal(failure)) {
      return Future.failedFuture(failure);
    }
    return table
        .remove(upload, upload.turn())
        .compose(removed -> Future.failedFuture(removed ? failure : UploadTable.overtaken()));
  }
}
