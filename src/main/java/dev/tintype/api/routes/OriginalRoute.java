package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Disposition;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.HttpDates;
import dev.tintype.api.http.Validators;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.ImageRecord;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.spaces.Reach;
import dev.tintype.platform.storage.BlobStore;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import java.util.Optional;

/** Serves an upload's exact bytes. */
public final class OriginalRoute {
  private final ImageTable table;
  private final BlobStore blobs;

  public OriginalRoute(ImageTable table, BlobStore blobs) {
    this.table = table;
    this.blobs = blobs;
  }

  public Endpoint endpoint() {
    return Endpoint.get(
        "/v1/images/{id}/original",
        Access.READ_OR_SIGNATURE,
        // A signature names no space, so the record is held against what the caller may see.
        call ->
            table.find(Reach.ALL, call.pathParameter("id")).compose(record -> send(call, record)));
  }

  private Future<Void> send(Call call, ImageRecord record) {
    if (!call.sightIn(record.space()).shows(record.isPrivate())) {
      throw ImageTable.missing();
    }
    String etag = '"' + record.sha256() + '"';
    call.response()
        .putHeader(HttpHeaders.ETAG, etag)
        .putHeader(HttpHeaders.LAST_MODIFIED, HttpDates.format(record.createdAt()))
        .putHeader(HttpHeaders.CACHE_CONTROL, "private, no-cache")
        .putHeader("Cache-Status", "tintype; fwd=miss")
        .putHeader(HttpHeaders.ACCEPT_RANGES, "bytes")
        .putHeader(
            "Content-Disposition", new Disposition(!record.isImage(), record.filename()).header());
    if (!record.isImage()) {
      // Should a browser show it after all, it runs nothing and is not of this origin.
      call.response().putHeader("Content-Security-Policy", "sandbox; default-src 'none'");
    }
    if (Validators.isUnchanged(call, etag, record.createdAt())) {
      return call.empty(304);
    }
    // Ranges are defined for GET alone.
    Optional<ByteRange> asked =
        call.request().method().equals(HttpMethod.GET)
                && Validators.allowsRange(call, etag, record.createdAt())
            ? ByteRange.parse(call.header("Range"), record.size())
            : Optional.empty();
    asked.ifPresent(
        range -> call.response().putHeader("Content-Range", range.contentRange(record.size())));
    ByteRange range = asked.orElse(new ByteRange(0, record.size()));
    if (range.length() == 0) {
      throw new Problem(
          ErrorCode.RANGE_NOT_SATISFIABLE, "The file has only " + record.size() + " bytes.");
    }
    return call.stream(
        asked.isPresent() ? 206 : 200,
        record.contentType(),
        range.length(),
        sink -> blobs.read(record.sha256(), range.offset(), range.length(), sink));
  }
}
