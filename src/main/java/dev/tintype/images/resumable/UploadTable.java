package dev.tintype.images.resumable;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.BlobLedger;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.images.spaces.Uploader;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The state of uploads, and the claims on the blobs that hold their pieces. */
public final class UploadTable {
  private static final Logger LOG = LoggerFactory.getLogger(UploadTable.class);
  private static final String CREATE =
      """
      with made as (
             insert into uploads (id, length, metadata, expires_at, image_id)
             values ($1, $2, $3, now() + $4::bigint * interval '1 millisecond', $5)
             returning %1$s),
           kind as (
             insert into upload_concats (upload_id, header)
             select id, $6 from made where $6::text is not null),
      details as (
        insert into upload_details (id, space, ticket, is_part)
        select id, $7, $8, $6::text is not null from made)
      select %1$s, $6::text as concat_header, array[$7::text, $8::text] as details from made
      """
          .formatted(UploadProgress.OWN_COLUMNS);
  private static final String FIND =
      "select %s from uploads where id in ($1, $2) and expires_at > now()"
          .formatted(UploadProgress.COLUMNS);
  private static final String TAKE_TURN =
      """
      update uploads set turn = turn + 1
      where id = $1 and received = $2 and image_id is null
      returning %s
      """
          .formatted(UploadProgress.COLUMNS);
  private static final String APPEND =
      """
      with moved as (
             update uploads
             set received = received + $3, pieces = pieces + 1, head = $4, length = $7, image_id = $8
             where id = $1 and turn = $2 and image_id is null and expires_at > now()
             returning %1$s),
           piece as (
             insert into upload_pieces (upload_id, position, size, sha256, claim)
             select id, pieces, $3, $5, $6 from moved)
      select %2$s from moved uploads
      """
          .formatted(UploadProgress.OWN_COLUMNS, UploadProgress.COLUMNS);
  private static final String SET_LENGTH =
      """
      update uploads set length = $3, image_id = $4
      where id = $1 and turn = $2 and image_id is null and expires_at > now()
      returning %s
      """
          .formatted(UploadProgress.COLUMNS);
  private static final String FINISH =
      """
      with counted as (update upload_details set counts = false where id = $1)
      update uploads set length = $5, received = $5, image_id = $3, head = '',
          expires_at = now() + $4::bigint * interval '1 millisecond'
      where id = $1 and turn = $2 and image_id is null
      returning %s
      """
          .formatted(UploadProgress.COLUMNS);
  private static final String LOCK =
      """
      select from uploads
      where id = $1 and expires_at > now() and ($2::bigint is null or turn = $2 and image_id is null)
      for update
      """;
  private static final String SWEEP =
      """
      with gone as (
             delete from uploads where id in
               (select id from uploads where expires_at <= now() limit 50 for update skip locked)
             returning id)
      select distinct sha256 from gone left join upload_pieces on upload_id = id
      """;

  public record Piece(String sha256, long size) {}

  private final Database database;
  private final BlobLedger ledger;
  private final Duration lifetime;

  public UploadTable(Database database, BlobLedger ledger, Duration lifetime) {
    this.database = database;
    this.ledger = ledger;
    this.lifetime = lifetime;
  }

  public static Problem missing() {
    return new Problem(
        ErrorCode.NOT_FOUND, "There is no such upload. It may have expired or been refused.");
  }

  public static Problem overtaken() {
    return new Problem(
        ErrorCode.OFFSET_CONFLICT,
        "The upload changed or ended during this request. Ask for its offset with HEAD.");
  }

  public FinalUploads finals() {
    return new FinalUploads(database, lifetime);
  }

  /** The length may be {@link UploadProgress#DEFERRED}. */
  public Future<UploadProgress> create(
      Uploader uploader, long length, String metadata, boolean partial) {
    boolean plain = !partial && length != UploadProgress.DEFERRED;
    Tuple values =
        Tuple.of((plain ? "" : UploadProgress.EXTENDED) + RandomIds.next(), length, metadata)
            .addLong(lifetime.toMillis())
            .addString(partial && length == 0 ? UploadProgress.NO_IMAGE : null)
            .addString(partial ? UploadProgress.PARTIAL : null)
            .addString(uploader.space())
            .addString(uploader.ticket().map(Ticket::hash).orElse(null));
    return database.transaction(sql -> grow(sql, CREATE, values, Optional.of(uploader)));
  }

  /**
   * @param limited present if the statement makes the upload count for more than it did
   */
  private static Future<UploadProgress> grow(
      SqlConnection sql, String statement, Tuple values, Optional<Uploader> limited) {
    return sql.preparedQuery(statement)
        .execute(values)
        .map(UploadTable::changed)
        .compose(
            upload ->
                limited
                    .map(uploader -> uploader.checkRoom(sql))
                    .orElse(Future.succeededFuture())
                    .map(upload));
  }

  public Future<UploadProgress> find(Reach reach, Optional<Ticket> ticket, String id) {
    return database
        .queryOne(FIND, Tuple.of(id, UploadProgress.EXTENDED + id))
        .map(
            row ->
                row.map(UploadProgress::of)
                    .filter(upload -> upload.isWithin(reach, ticket))
                    .orElseThrow(UploadTable::missing));
  }

  /** Shuts out earlier requests, whose connections may be dead without anyone knowing yet. */
  public Future<UploadProgress> takeTurn(UploadProgress upload) {
    return database
        .query(TAKE_TURN, Tuple.of(upload.key(), upload.offset()))
        .map(UploadTable::changed);
  }

  /**
   * Moves the offset, and stores a length that was deferred, once the piece is durable.
   *
   * @param limited present unless the whole length has been counted against the limits before
   */
  public Future<UploadProgress> append(
      UploadProgress upload, Piece piece, Path file, Buffer head, Optional<Uploader> limited) {
    return ledger.hold(
        piece.sha256(),
        file,
        upload.expiresAt(),
        (sql, claim) ->
            grow(
                sql,
                APPEND,
                Tuple.of(upload.key(), upload.turn(), piece.size(), head, piece.sha256(), claim)
                    .addLong(upload.length())
                    .addString(outcome(upload, piece.size())),
                limited));
  }

  /** Stores a length that was deferred, for a request that leaves no piece. */
  public Future<UploadProgress> setLength(Uploader uploader, UploadProgress upload) {
    Tuple values =
        Tuple.of(upload.key(), upload.turn(), upload.length()).addString(outcome(upload, 0));
    return database.transaction(sql -> grow(sql, SET_LENGTH, values, Optional.of(uploader)));
  }

  /** Only a partial upload becomes whole without a record. The table's check refuses any other. */
  private static @Nullable String outcome(UploadProgress upload, long added) {
    return upload.isPartial() && upload.offset() + added == upload.length()
        ? UploadProgress.NO_IMAGE
        : null;
  }

  public Future<List<Piece>> pieces(UploadProgress upload) {
    return database
        .query(
            "select sha256, size from upload_pieces where upload_id = $1 order by position",
            Tuple.of(upload.key()))
        .map(rows -> rows.stream().map(row -> new Piece(row.getString(0), row.getLong(1))).toList())
        .map(
            pieces -> {
              if (pieces.size() != upload.pieces()) {
                throw overtaken();
              }
              return pieces;
            });
  }

  /** Fails the transaction that makes the record, unless this request still has the turn. */
  public Future<?> finish(SqlConnection sql, UploadProgress upload, String imageId) {
    return sql.preparedQuery(FINISH)
        .execute(
            Tuple.of(upload.key(), upload.turn(), imageId, lifetime.toMillis(), upload.length()))
        .map(UploadTable::changed)
        .compose(_ -> releasePieces(sql, upload.key()));
  }

  /** Says whether there was such an upload. With a turn, only an unfinished one at that turn. */
  public Future<Boolean> remove(UploadProgress upload, @Nullable Long turn) {
    String id = upload.key();
    return database.transaction(
        sql ->
            sql.preparedQuery(LOCK)
                .execute(Tuple.tuple().addString(id).addLong(turn))
                .compose(
                    rows -> rows.size() == 0 ? Future.succeededFuture(false) : delete(sql, id)));
  }

  private static Future<Boolean> delete(SqlConnection sql, String id) {
    return releasePieces(sql, id)
        .compose(_ -> sql.preparedQuery("delete from uploads where id = $1").execute(Tuple.of(id)))
        .map(true);
  }

  private static Future<Void> releasePieces(SqlConnection sql, String id) {
    return sql.preparedQuery("delete from upload_pieces where upload_id = $1 returning claim")
        .execute(Tuple.of(id))
        .compose(
            rows -> BlobLedger.release(sql, rows.stream().map(row -> row.getLong(0)).toList()));
  }

  /** Removes released pieces now, since a busy service makes more of them than a sweep takes. */
  public void collect(List<Piece> pieces) {
    Async.each(pieces, piece -> ledger.collect(piece.sha256()))
        .onFailure(failure -> LOG.debug("Pieces are left to the sweeper", failure));
  }

  /**
   * Collects the pieces as well, since those of every partial upload end here. Their claims expire
   * with the upload, so what a failure leaves is swept with all others.
   */
  public Future<Void> sweep() {
    return Async.repeat(
        () ->
            database
                .query(SWEEP, Tuple.tuple())
                .compose(rows -> Async.each(rows, this::collectSwept).map(rows.size() > 0)));
  }

  private Future<?> collectSwept(Row piece) {
    String hash = piece.getString(0);
    return hash == null ? Future.succeededFuture() : ledger.collect(hash);
  }

  private static UploadProgress changed(RowSet<Row> rows) {
    return UploadProgress.of(rows.stream().findFirst().orElseThrow(UploadTable::overtaken));
  }
}
