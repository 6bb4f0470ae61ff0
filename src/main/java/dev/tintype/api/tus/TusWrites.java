package dev.tintype.api.tus;

import static dev.tintype.api.tus.TusHeaders.CONCAT;
import static dev.tintype.api.tus.TusHeaders.DEFER_LENGTH;
import static dev.tintype.api.tus.TusHeaders.LENGTH;
import static dev.tintype.api.tus.TusHeaders.METADATA;
import static dev.tintype.api.tus.TusHeaders.OFFSET;
import static dev.tintype.images.resumable.UploadProgress.DEFERRED;

import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.TusDialect;
import dev.tintype.api.tus.TusHeaders.Checksum;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.resumable.FinalUploads.Joining;
import dev.tintype.images.resumable.UploadProgress;
import dev.tintype.images.resumable.UploadTable;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.images.spaces.Uploader;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Checks the requests that create an upload or add to one, and sets them going. */
final class TusWrites {
  private final TusRoutes.Parts parts;
  private final UploadTable table;
  private final TusConcatenation concatenation;
  private final long maxSize;

  TusWrites(TusRoutes.Parts parts, long maxSize) {
    this.parts = parts;
    this.table = parts.table();
    this.concatenation = new TusConcatenation(parts);
    this.maxSize = maxSize;
  }

  /** Sets {@code Location} as soon as there is an upload, even if its first bytes then fail. */
  Future<UploadProgress> create(Call call) {
    String metadata = Objects.requireNonNullElse(call.header(METADATA), "");
    // Bad labels are refused before any bytes are sent.
    CallerSpace.noteIgnored(call, TusHeaders.labels(metadata));
    Uploader uploader = CallerSpace.uploader(call);
    String concat = call.header(CONCAT);
    boolean partial = UploadProgress.PARTIAL.equals(concat);
    if (concat != null && !partial) {
      return join(call, new Joining(uploader, TusHeaders.parts(concat), concat, metadata));
    }
    // An expired ticket may still join and finish what it began.
    if (uploader.ticket().filter(Ticket::hasExpired).isPresent()) {
      throw Ticket.spent();
    }
    long length = TusHeaders.length(call.header(LENGTH), call.header(DEFER_LENGTH));
    checkLength(length, partial);
    boolean hasData = TusHeaders.isFileData(call.header("Content-Type"));
    if (!hasData && call.body().declaredLength() > 0) {
      throw notFileData();
    }
    Checksum checksum = checksum(call);
    return table
        .create(uploader, length, metadata, partial)
        .map(upload -> locate(call, upload))
        .compose(
            upload ->
                hasData ? receive(call, upload, length, checksum) : Future.succeededFuture(upload));
  }

  private Future<UploadProgress> join(Call call, Joining joining) {
    for (String header : List.of(LENGTH, DEFER_LENGTH)) {
      if (call.header(header) != null) {
        throw Problem.invalid(
            header, "A final upload is as long as its parts. Leave out " + header + ".");
      }
    }
    return call.body()
        .bytes(0)
        .recover(
            failure ->
                Future.failedFuture(
                    Problem.from(failure).code() == ErrorCode.FILE_TOO_LARGE
                        ? takesNoBytes()
                        : failure))
        .compose(_ -> concatenation.join(call, joining))
        .map(upload -> locate(call, upload));
  }

  private static UploadProgress locate(Call call, UploadProgress upload) {
    call.response().putHeader(HttpHeaders.LOCATION, TusDialect.ROOT + "/" + upload.id());
    return upload;
  }

  Future<UploadProgress> append(Call call, UploadProgress upload) {
    if (upload.ticket() != null && CallerSpace.ticket(call).isEmpty()) {
      throw new Problem(
          ErrorCode.FORBIDDEN, "Only the ticket that began this upload can add to it.");
    }
    if (upload.isFinal()) {
      throw takesNoBytes();
    }
    if (!TusHeaders.isFileData(call.header("Content-Type"))) {
      throw notFileData();
    }
    long offset = TusHeaders.byteCount(OFFSET, call.header(OFFSET));
    String given = call.header(LENGTH);
    long length = given == null ? DEFERRED : TusHeaders.byteCount(LENGTH, given);
    Checksum checksum = checksum(call);
    if (offset != upload.offset()) {
      throw new Problem(
          ErrorCode.OFFSET_CONFLICT,
          OFFSET + " is " + offset + ", but the upload is at " + upload.offset() + ".");
    }
    UploadProgress sized = upload.withLength(length);
    if (upload.isDeferred()) {
      checkLength(sized.length(), upload.isPartial());
    }
    return receive(call, upload, length, checksum);
  }

  /** A client that cuts a short file into many parts makes empty ones. */
  private void checkLength(long length, boolean partial) {
    if (length != DEFERRED && !(partial && length == 0)) {
      parts.spools().checkSize(length);
    }
  }

  private Future<UploadProgress> receive(
      Call call, UploadProgress upload, long length, @Nullable Checksum checksum) {
    UploadProgress sized = upload.withLength(length);
    if (call.body().declaredLength() > sized.room(maxSize)) {
      throw sized.tooMuch(maxSize);
    }
    if (upload.isWhole()) {
      return call.body().bytes(0).map(upload);
    }
    return parts
        .spools()
        .withPlace(
            0,
            () -> table.takeTurn(upload).compose(turn -> transfer(call, turn, length, checksum)));
  }

  private Future<UploadProgress> transfer(
      Call call, UploadProgress turn, long length, @Nullable Checksum checksum) {
    return parts
        .scratch()
        .with(
            file -> {
              TusTransfer transfer = new TusTransfer(parts, call, turn, length, file);
              return checksum == null ? transfer.run() : transfer.run(checksum);
            })
        .recover(failure -> Future.failedFuture(call.body().hasStalled() ? stalled() : failure));
  }

  /**
   * Of the 4xx, tus-js-client resumes only after 409 and 423, and a 5xx would blame the service.
   */
  private static Problem stalled() {
    return new Problem(
        ErrorCode.OFFSET_CONFLICT,
        "The body stalled. Ask for the offset with HEAD, and go on from there.");
  }

  private static @Nullable Checksum checksum(Call call) {
    String header = call.header("Upload-Checksum");
    return header == null ? null : TusHeaders.checksum(header);
  }

  private static Problem takesNoBytes() {
    return new Problem(
        ErrorCode.FORBIDDEN, "A final upload is made of its parts, and takes no bytes of its own.");
  }

  private static Problem notFileData() {
    return new Problem(
        ErrorCode.UNSUPPORTED_TYPE,
        "Send the bytes with Content-Type: application/offset+octet-stream.");
  }
}
