package dev.tintype.tus;

import dev.tintype.problem.ErrorCode;
import dev.tintype.problem.Problem;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * An upload as the database last showed it.
 *
 * @param offset equals {@code length} exactly when there is an {@code imageId}
 * @param head the first bytes of the file, as many as its type is told from
 * @param turn counts the requests that began to write; only the latest may change the upload
 */
record Progress(
    String id,
    long length,
    long offset,
    int pieces,
    Buffer head,
    long turn,
    String metadata,
    OffsetDateTime expiresAt,
    @Nullable String imageId) {

  static Progress of(Row row) {
    return new Progress(
        row.getString("id"),
        row.getLong("length"),
        row.getLong("received"),
        row.getInteger("pieces"),
        row.getBuffer("head"),
        row.getLong("turn"),
        row.getString("metadata"),
        row.getOffsetDateTime("expires_at"),
        row.getString("image_id"));
  }

  long remaining() {
    return length - offset;
  }

  Progress finishedAs(String image) {
    return new Progress(id, length, length, pieces, head, turn, metadata, expiresAt, image);
  }

  Problem tooMuch() {
    return new Problem(
        ErrorCode.FILE_TOO_LARGE,
        "The body goes past Upload-Length: only " + remaining() + " bytes remain.");
  }
}
