package dev.tintype.images.resumable;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Space;
import dev.tintype.images.spaces.Ticket;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import java.time.OffsetDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An upload as the database last showed it.
 *
 * @param key of its row: its id, after {@link #EXTENDED} unless it is a plain upload
 * @param length {@link #DEFERRED} until it is known
 * @param offset equals {@code length} exactly when there is an {@code imageId}, or when a partial
 *     upload has all its bytes
 * @param head the first bytes of the file, as many as its type is told from
 * @param turn counts the requests that began to write; only the latest may change the upload
 * @param concat the {@code Upload-Concat} header of a partial or final upload
 * @param ticket the hash of the one that it began with
 */
public record UploadProgress(
    String key,
    long length,
    long offset,
    int pieces,
    Buffer head,
    long turn,
    String metadata,
    OffsetDateTime expiresAt,
    @Nullable String imageId,
    @Nullable String concat,
    String space,
    @Nullable String ticket) {

  public static final long DEFERRED = -1;
  public static final String PARTIAL = "partial";

  /** Hides a row from replicas of the first release, which would import a part as an image. */
  static final String EXTENDED = "+";

  /** The table's check wants an image id in every whole upload, and a partial one has none. */
  static final String NO_IMAGE = "";

  static final String OWN_COLUMNS =
      "id, length, received, pieces, head, turn, metadata, expires_at, image_id";
  static final String COLUMNS =
      OWN_COLUMNS
          + ", (select header from upload_concats where upload_id = id) as concat_header"
          + ", (select array[space, ticket] from upload_details details where details.id = uploads.id) as details";

  static UploadProgress of(Row row) {
    String image = row.getString("image_id");
    String[] details = row.getArrayOfStrings("details");
    return new UploadProgress(
        row.getString("id"),
        row.getLong("length"),
        row.getLong("received"),
        row.getInteger("pieces"),
        row.getBuffer("head"),
        row.getLong("turn"),
        row.getString("metadata"),
        row.getOffsetDateTime("expires_at"),
        NO_IMAGE.equals(image) ? null : image,
        row.getString("concat_header"),
        details == null ? Space.DEFAULT : details[0],
        details == null ? null : details[1]);
  }

  /** A ticket reaches only the uploads that it began. */
  boolean isWithin(Reach reach, Optional<Ticket> held) {
    return reach.covers(space) && held.map(own -> own.hash().equals(ticket)).orElse(true);
  }

  public String id() {
    return key.startsWith(EXTENDED) ? key.substring(EXTENDED.length()) : key;
  }

  public boolean isDeferred() {
    return length == DEFERRED;
  }

  public boolean isPartial() {
    return PARTIAL.equals(concat);
  }

  public boolean isFinal() {
    return concat != null && !isPartial();
  }

  public boolean isWhole() {
    return offset == length;
  }

  /** How many more bytes it takes, where no file may have more than {@code maxSize}. */
  public long room(long maxSize) {
    return Math.max(0, (isDeferred() ? maxSize : length) - offset);
  }

  /** With the length that a request gives, if any. Throws unless it can have that length. */
  public UploadProgress withLength(long given) {
    if (given == DEFERRED || given == length) {
      return this;
    }
    if (!isDeferred()) {
      throw Problem.invalid("Upload-Length", "Upload-Length is " + length + ", and cannot change.");
    }
    if (given < offset) {
      throw Problem.invalid(
          "Upload-Length", "Upload-Length is less than the " + offset + " bytes already sent.");
    }
    return new UploadProgress(
        key, given, offset, pieces, head, turn, metadata, expiresAt, imageId, concat, space,
        ticket);
  }

  public UploadProgress finishedAs(String image) {
    return new UploadProgress(
        key, length, length, pieces, head, turn, metadata, expiresAt, image, concat, space, ticket);
  }

  public Problem tooMuch(long maxSize) {
    String bound = isDeferred() ? "the limit of " + maxSize + " bytes" : "Upload-Length";
    return new Problem(
        ErrorCode.FILE_TOO_LARGE,
        "The body goes past " + bound + ": only " + room(maxSize) + " bytes remain.");
  }
}
