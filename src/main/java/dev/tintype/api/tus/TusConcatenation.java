package dev.tintype.api.tus;

import dev.tintype.api.http.Call;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.resumable.FinalUploads;
import dev.tintype.images.resumable.FinalUploads.Joining;
import dev.tintype.images.resumable.UploadProgress;
import dev.tintype.images.resumable.UploadTable;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Joins partial uploads into an image. They stay as they are, to be used again or to expire. */
final class TusConcatenation {
  /** Of all parts together. They are read one by one, so their number bounds the time. */
  private static final int MAX_PIECES = 10_000;

  private final TusRoutes.Parts services;
  private final FinalUploads finals;

  TusConcatenation(TusRoutes.Parts services) {
    this.services = services;
    this.finals = services.table().finals();
  }

  /** Gives the final upload, which an equal request may have made before or meanwhile. */
  Future<UploadProgress> join(Call call, Joining joining) {
    return finals
        .find(joining)
        .compose(
            earlier ->
                earlier.isPresent()
                    ? Future.succeededFuture(earlier.get())
                    : store(call, joining)
                        .recover(
                            failure ->
                                Problem.from(failure).code() == ErrorCode.OFFSET_CONFLICT
                                    ? Future.succeededFuture()
                                    : Future.failedFuture(failure))
                        .compose(_ -> finals.find(joining))
                        .map(made -> made.orElseThrow(UploadTable::overtaken)));
  }

  private Future<Void> store(Call call, Joining joining) {
    return finals
        .named(joining)
        .map(found -> joining.parts().stream().map(id -> usable(id, found.get(id))).toList())
        .compose(
            parts -> {
              checkTotals(parts);
              return services.spools().withPlace(0, () -> importParts(call, joining, parts));
            });
  }

  private static UploadProgress usable(String id, @Nullable UploadProgress part) {
    if (part == null) {
      throw refusal(id, "does not exist. It may have expired or been deleted.");
    }
    if (!part.isPartial()) {
      throw refusal(id, "was not created with Upload-Concat: partial.");
    }
    if (!part.isWhole()) {
      String length = part.isDeferred() ? "an unknown number of" : Long.toString(part.length());
      throw refusal(id, "is unfinished: it has " + part.offset() + " of " + length + " bytes.");
    }
    return part;
  }

  private void checkTotals(List<UploadProgress> parts) {
    services.spools().checkSize(parts.stream().mapToLong(UploadProgress::length).sum());
    if (parts.stream().mapToInt(UploadProgress::pieces).sum() > MAX_PIECES) {
      throw new Problem(
          ErrorCode.TOO_MANY_PIECES,
          "The parts may have " + MAX_PIECES + " pieces in all. Send them in larger requests.");
    }
  }

  private Future<Void> importParts(Call call, Joining joining, List<UploadProgress> parts) {
    return services
        .spools()
        .withSource(
            spool -> Async.each(parts, part -> copy(part, spool)),
            file ->
                services
                    .importer()
                    .add(
                        file,
                        TusHeaders.labels(joining.metadata()),
                        joining.uploader(),
                        call,
                        (sql, id) -> finals.insert(sql, joining, file.size(), id)))
        .mapEmpty();
  }

  private Future<Void> copy(UploadProgress part, ChunkSink spool) {
    return services
        .table()
        .pieces(part)
        .compose(
            pieces ->
                Async.each(
                    pieces, piece -> services.blobs().read(piece.sha256(), 0, piece.size(), spool)))
        .recover(
            failure ->
                Future.failedFuture(
                    switch (Problem.from(failure).code()) {
                      case NOT_FOUND, OFFSET_CONFLICT ->
                          refusal(part.id(), "expired or was deleted during this request.");
                      default -> failure;
                    }));
  }

  private static Problem refusal(String id, String reason) {
    return Problem.invalid(TusHeaders.CONCAT, "The upload " + id + " " + reason);
  }
}
