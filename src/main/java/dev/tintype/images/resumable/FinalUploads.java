package dev.tintype.images.resumable;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.images.spaces.Uploader;
import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The SQL for uploads that join partial ones. Such an upload is written together with its record,
 * so it is never unfinished, and it owns no piece.
 */
public final class FinalUploads {
  private static final int ID_BYTES = 16;
  private static final String STANDS =
      "expires_at > now() and exists (select from images where images.id = uploads.image_id)";
  private static final String FIND =
      "select " + UploadProgress.COLUMNS + " from uploads where id = $1 and " + STANDS;
  private static final String DROP_STALE =
      "delete from uploads where id = $1 and not (" + STANDS + ")";
  private static final String PARTS =
      "select "
          + UploadProgress.COLUMNS
          + " from uploads where id = any($1) and expires_at > now()";
  private static final String INSERT =
      """
      with made as (
             insert into uploads (id, length, received, metadata, expires_at, image_id)
             values ($1, $2, $2, $3, now() + $4::bigint * interval '1 millisecond', $5)
             on conflict do nothing returning id),
      details as (
        insert into upload_details (id, space, ticket, is_part, counts) select id, $7, $8, false, false from made),
      joined as (update upload_details set counts = false where id = any($9))
      insert into upload_concats (upload_id, header) select id, $6 from made
      """;

  /**
   * What a request asks to have joined.
   *
   * @param parts the ids of partial uploads, in order
   * @param concat its {@code Upload-Concat} header
   */
  public record Joining(Uploader uploader, List<String> parts, String concat, String metadata) {
    private String[] partKeys() {
      return parts.stream()
          .flatMap(id -> Stream.of(id, UploadProgress.EXTENDED + id))
          .toArray(String[]::new);
    }

    /** A ticket's parts are joined only under its limits. */
    private boolean mayUse(UploadProgress upload) {
      return upload.space().equals(uploader.space())
          && Objects.equals(upload.ticket(), uploader.ticket().map(Ticket::hash).orElse(null));
    }

    /** The same for a repeated request, which therefore finds what the first one made. */
    String key() {
      byte[] hash =
          Sha256.newDigest().digest((String.join(" ", parts) + "\n" + metadata).getBytes(UTF_8));
      return UploadProgress.EXTENDED
          + Base64.getUrlEncoder().withoutPadding().encodeToString(Arrays.copyOf(hash, ID_BYTES));
    }
  }

  private final Database database;
  private final Duration lifetime;

  FinalUploads(Database database, Duration lifetime) {
    this.database = database;
    this.lifetime = lifetime;
  }

  /** What an equal request made, unless it has expired or its image has been deleted. */
  public Future<Optional<UploadProgress>> find(Joining joining) {
    return database
        .queryOne(FIND, Tuple.of(joining.key()))
        .map(row -> row.map(UploadProgress::of).filter(joining::mayUse));
  }

  /** Those of the named uploads that exist, of whatever kind, by id. */
  public Future<Map<String, UploadProgress>> named(Joining joining) {
    return database
        .query(PARTS, Tuple.tuple().addArrayOfString(joining.partKeys()))
        .map(
            rows ->
                rows.stream()
                    .map(UploadProgress::of)
                    .filter(joining::mayUse)
                    .collect(Collectors.toMap(UploadProgress::id, upload -> upload)));
  }

  /** Fails the transaction that makes the record, if an equal request came first. */
  public Future<?> insert(SqlConnection sql, Joining joining, long length, String imageId) {
    String key = joining.key();
    Tuple values =
        Tuple.of(key, length, joining.metadata(), lifetime.toMillis(), imageId, joining.concat())
            .addString(joining.uploader().space())
            .addString(joining.uploader().ticket().map(Ticket::hash).orElse(null))
            .addArrayOfString(joining.partKeys());
    return sql.preparedQuery(DROP_STALE)
        .execute(Tuple.of(key))
        .compose(_ -> sql.preparedQuery(INSERT).execute(values))
        .compose(
            rows ->
                rows.rowCount() == 0
                    ? Future.failedFuture(UploadTable.overtaken())
                    : Future.succeededFuture());
  }
}
