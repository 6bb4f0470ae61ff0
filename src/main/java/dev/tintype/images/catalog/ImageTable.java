package dev.tintype.images.catalog;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.Original;
import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The SQL for image records. */
public final class ImageTable {
  private static final String SELECT = "select " + ImageRecord.COLUMNS + " from images";

  private static final String INSERT =
      """
      insert into images (id, filename, title, description, content_type, size, sha256,
                          width, height, frames, has_alpha, dominant_color, thumbhash)
      values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)
      returning %s
      """
          .formatted(ImageRecord.COLUMNS);
  private static final String RELABEL =
      """
      update images
      set title = case when $2 then $3 else title end,
          description = case when $4 then $5 else description end
      where id = $1
      returning %s
      """
          .formatted(ImageRecord.COLUMNS);

  // The expired claim keeps the blob findable if the process dies before removing it.
  // The notification is for replicas of the first release, which do not read the DeletionLog.
  private static final String DELETE =
      """
      with gone as (delete from images where id = $1 returning %1$s),
           claim as (insert into blob_claims (sha256, expires_at) select sha256, '-infinity' from gone)
      select %1$s from gone, pg_notify('tintype_deletions', gone.id || ' ' || gone.sha256)
      """
          .formatted(ImageRecord.COLUMNS);

  private final Database database;

  public ImageTable(Database database) {
    this.database = database;
  }

  public static Future<ImageRecord> insert(
      SqlConnection transaction, Upload upload, Labels labels, Optional<PictureDetails> picture) {
    Tuple values =
        Tuple.tuple()
            .addString(RandomIds.next())
            .addString(labels.filename())
            .addString(labels.title())
            .addString(labels.description())
            .addString(upload.contentType())
            .addLong(upload.size())
            .addString(upload.sha256())
            .addInteger(picture.map(found -> found.size().width()).orElse(null))
            .addInteger(picture.map(found -> found.size().height()).orElse(null))
            .addInteger(picture.map(PictureDetails::frames).orElse(null))
            .addBoolean(picture.map(PictureDetails::hasAlpha).orElse(null))
            .addString(picture.map(PictureDetails::dominantColor).orElse(null))
            .addString(picture.map(PictureDetails::thumbhash).orElse(null));
    return transaction
        .preparedQuery(INSERT)
        .execute(values)
        .map(rows -> new ImageRecord(rows.iterator().next()));
  }

  public Future<ImageRecord> find(String id) {
    return one(SELECT + " where id = $1", Tuple.of(id));
  }

  /** Fails for a file that is not an image. */
  public Future<Original> findOriginal(String id) {
    return find(id).map(ImageRecord::stored);
  }

  /** Newest first. */
  public Future<List<ImageRecord>> before(long position, int limit) {
    return database
        .query(
            SELECT + " where position < $1 order by position desc limit $2",
            Tuple.of(position, limit))
        .map(rows -> rows.stream().map(ImageRecord::new).toList());
  }

  public Future<ImageRecord> relabel(
      String id,
      Labels labels,
      boolean title,
      boolean description,
      Optional<Consumer<ImageRecord>> check) {
    return change(
        check, RELABEL, Tuple.of(id, title, labels.title(), description, labels.description()));
  }

  public Future<ImageRecord> delete(String id, Optional<Consumer<ImageRecord>> check) {
    return change(check, DELETE, Tuple.of(id));
  }

  /**
   * A check sees the record under a lock that lasts through the change, and refuses by throwing.
   */
  private Future<ImageRecord> change(
      Optional<Consumer<ImageRecord>> check, String statement, Tuple arguments) {
    String id = arguments.getString(0);
    if (check.isEmpty() || !RandomIds.isWellFormed(id)) {
      return one(statement, arguments);
    }
    return database.transaction(
        sql ->
            sql.preparedQuery(SELECT + " where id = $1 for update")
                .execute(Tuple.of(id))
                .compose(
                    rows -> {
                      check.get().accept(record(rows.stream().findFirst()));
                      return sql.preparedQuery(statement).execute(arguments);
                    })
                .map(rows -> record(rows.stream().findFirst())));
  }

  /** Those of the hashes that no record has, of an upload or of a remote file. */
  public Future<List<String>> unused(List<String> hashes) {
    return database
        .query(
            "select hash from unnest($1::text[]) hash"
                + " where not exists (select from images where sha256 = hash)"
                + " and not exists (select from remote_files where sha256 = hash)",
            Tuple.tuple().addArrayOfString(hashes.toArray(String[]::new)))
        .map(rows -> rows.stream().map(row -> row.getString(0)).toList());
  }

  /** The first argument is the id. */
  private Future<ImageRecord> one(String sql, Tuple arguments) {
    Future<Optional<Row>> row =
        RandomIds.isWellFormed(arguments.getString(0))
            ? database.queryOne(sql, arguments)
            : Future.succeededFuture(Optional.empty());
    return row.map(ImageTable::record);
  }

  private static ImageRecord record(Optional<Row> found) {
    return found
        .map(ImageRecord::new)
        .orElseThrow(() -> new Problem(ErrorCode.NOT_FOUND, "There is no image with this id."));
  }

  /** Notes that a file without a size was tried and could not be read: it has no frames. */
  public static Future<ImageRecord> markUnreadable(SqlConnection sql, ImageRecord record) {
    return sql.preparedQuery(
            "UPDATE images SET frames = 0 WHERE id = $1 RETURNING " + ImageRecord.COLUMNS)
        .execute(Tuple.of(record.id()))
        .map(rows -> new ImageRecord(rows.iterator().next()));
  }
}
