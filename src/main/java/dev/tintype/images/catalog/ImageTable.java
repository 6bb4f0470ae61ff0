package dev.tintype.images.catalog;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Ownership;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Uploader;
import dev.tintype.images.spaces.Visibility;
import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The SQL for image records. Triggers keep each space's usage and events in step with it. */
public final class ImageTable {
  private static final String SELECT = "select " + ImageRecord.COLUMNS + " from image_records";
  private static final String FIND = SELECT + " where id = $1 and space = coalesce($2, space)";

  /** Those of the table itself. */
  private static final String OWN_COLUMNS =
      "id, position, filename, title, description, content_type, size, sha256, width, height, frames, has_alpha, dominant_color, thumbhash, created_at";

  private static final String INSERT =
      """
      with image as (
        insert into images (id, filename, title, description, content_type, size, sha256,
          width, height, frames, has_alpha, dominant_color, thumbhash)
        values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)
        returning %s),
      details as (
        insert into image_details (id, listed, space, visibility, owner, tags)
        select id, position, $14,
          coalesce($15, (select visibility from spaces where name = $14), 'private'), $16, $17
        from image
        returning space, visibility, owner, tags)
      select %s from image, details
      """
          .formatted(OWN_COLUMNS, ImageRecord.COLUMNS);

  // The row of images is written even if it stays the same, since its trigger tells of the change.
  private static final String RELABEL =
      """
      with image as (
        update images set
          title = case when 'title' = any($3) then $4 else title end,
          description = case when 'description' = any($3) then $5 else description end
        where id = (select id from image_details where id = $1 and space = coalesce($2, space))
        returning %s),
      details as (
        update image_details set
          owner = case when 'owner' = any($3) then $6 else owner end,
          tags = case when 'tags' = any($3) then $7 else tags end,
          visibility = coalesce($8, visibility)
        where id = (select id from image)
        returning space, visibility, owner, tags)
      select %s from image, details
      """
          .formatted(OWN_COLUMNS, ImageRecord.COLUMNS);

  // The expired claim keeps the blob findable if the process dies before removing it.
  // The notification is for replicas of release 0.1.0, which do not read the DeletionLog.
  private static final String DELETE =
      """
      with gone as (
        delete from images
        where id = (select id from image_details where id = $1 and space = coalesce($2, space))
        returning id, sha256),
      claim as (insert into blob_claims (sha256, expires_at) select sha256, '-infinity' from gone)
      select %s from image_records
      where id = (select id from gone, pg_notify('tintype_deletions', gone.id || ' ' || gone.sha256))
      """
          .formatted(ImageRecord.COLUMNS);

  /**
   * A record that is about to be made.
   *
   * @param picture empty for a file that was not read as an image
   * @param unreadable whether that was tried, and failed. It is then stored with no frames.
   */
  public record Draft(
      String id,
      Upload upload,
      Labels labels,
      Optional<PictureDetails> picture,
      boolean unreadable) {}

  private final Database database;

  public ImageTable(Database database) {
    this.database = database;
  }

  public static Problem missing() {
    return new Problem(ErrorCode.NOT_FOUND, "There is no image with this id.");
  }

  /** Locks the space until the transaction ends, so it should come last. Fails if that is full. */
  public static Future<ImageRecord> insert(SqlConnection transaction, String space, Draft draft) {
    Labels labels = draft.labels();
    Optional<PictureDetails> picture = draft.picture();
    Tuple values =
        Tuple.of(draft.id())
            .addString(labels.filename())
            .addString(labels.title())
            .addString(labels.description())
            .addString(draft.upload().contentType())
            .addLong(draft.upload().size())
            .addString(draft.upload().sha256())
            .addInteger(picture.map(found -> found.size().width()).orElse(null))
            .addInteger(picture.map(found -> found.size().height()).orElse(null))
            .addInteger(
                picture
                    .map(PictureDetails::frames)
                    .orElse(draft.unreadable() ? Integer.valueOf(0) : null))
            .addBoolean(picture.map(PictureDetails::hasAlpha).orElse(null))
            .addString(picture.map(PictureDetails::dominantColor).orElse(null))
            .addString(picture.map(PictureDetails::thumbhash).orElse(null))
            .addString(space)
            .addString(Visibility.keywordOf(labels.ownership().visibility()))
            .addString(labels.ownership().owner())
            .addArrayOfString(labels.ownership().tags().toArray(String[]::new));
    return transaction
        .preparedQuery(INSERT)
        .execute(values)
        .recover(Uploader::explain)
        .map(rows -> new ImageRecord(rows.iterator().next()));
  }

  public Future<ImageRecord> find(Reach reach, String id) {
    return one(FIND, named(reach, id));
  }

  /** For the index that renderings go by, whose user decides who may see it. */
  public Future<IndexedImage> findForIndex(String id) {
    return find(Reach.ALL, id).map(IndexedImage::of);
  }

  /** Newest first. */
  public Future<List<ImageRecord>> before(String space, long position, int limit) {
    return database
        .query(
            SELECT + " where space = $1 and position < $2 order by position desc limit $3",
            Tuple.of(space, position, limit))
        .map(rows -> rows.stream().map(ImageRecord::new).toList());
  }

  /** Fails if any of these ids is that of an image beyond the reach. */
  public Future<Void> requireWithin(Reach reach, List<String> ids) {
    if (reach.equals(Reach.ALL) || ids.isEmpty()) {
      return Future.succeededFuture();
    }
    return database
        .queryOne(
            "select from image_details where id = any($1) and space <> $2 limit 1",
            Tuple.tuple().addArrayOfString(ids.toArray(String[]::new)).addString(reach.space()))
        .compose(
            foreign ->
                foreign.isEmpty() ? Future.succeededFuture() : Future.failedFuture(missing()));
  }

  /**
   * @param fields the names of those that change
   */
  public Future<ImageRecord> relabel(
      Reach reach,
      String id,
      Labels labels,
      List<String> fields,
      Optional<Consumer<ImageRecord>> check) {
    Ownership ownership = labels.ownership();
    return change(
        check,
        RELABEL,
        named(reach, id)
            .addArrayOfString(fields.toArray(String[]::new))
            .addString(labels.title())
            .addString(labels.description())
            .addString(ownership.owner())
            .addArrayOfString(ownership.tags().toArray(String[]::new))
            .addString(Visibility.keywordOf(ownership.visibility())));
  }

  public Future<ImageRecord> delete(Reach reach, String id, Optional<Consumer<ImageRecord>> check) {
    return change(check, DELETE, named(reach, id));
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
            sql.preparedQuery("select from images where id = $1 for update")
                .execute(Tuple.of(id))
                .compose(
                    _ ->
                        sql.preparedQuery(FIND)
                            .execute(Tuple.of(id).addString(arguments.getString(1))))
                .compose(
                    rows -> {
                      check.get().accept(record(rows.stream().findFirst()));
                      return sql.preparedQuery(statement).execute(arguments);
                    })
                .map(rows -> record(rows.stream().findFirst())));
  }

  /** Those of the hashes that no record of any space has, of an upload or of a remote file. */
  public Future<List<String>> unused(List<String> hashes) {
    return database
        .query(
            "select hash from unnest($1::text[]) hash"
                + " where not exists (select from images where sha256 = hash)"
                + " and not exists (select from remote_files where sha256 = hash)",
            Tuple.tuple().addArrayOfString(hashes.toArray(String[]::new)))
        .map(rows -> rows.stream().map(row -> row.getString(0)).toList());
  }

  private static Tuple named(Reach reach, String id) {
    return Tuple.of(id).addString(reach.space());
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
    return found.map(ImageRecord::new).orElseThrow(ImageTable::missing);
  }
}
