package dev.tintype.upgrade;

import dev.tintype.TestPostgres;
import dev.tintype.base.hash.RandomIds;
import io.vertx.pgclient.PgConnection;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.Tuple;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A connection that sends the statements of release 0.2.0, copied from its source. Building that
 * release takes too long for the suite; {@code load-tests/run upgrade} does it.
 */
final class ReleasedReplica implements AutoCloseable {
  private static final String COLUMNS =
      "id, position, filename, title, description, content_type, size, sha256,"
          + " width, height, frames, has_alpha, dominant_color, thumbhash, created_at";
  private static final String PREPARE =
      """
      set local client_min_messages = warning;
      select pg_advisory_xact_lock(hashtextextended('tintype migrations', 0));
      create table if not exists schema_migrations (
        version integer primary key,
        name text not null,
        applied_at timestamptz not null default now()
      )
      """;
  private static final String INSERT =
      """
      insert into images (id, filename, title, description, content_type, size, sha256,
                          width, height, frames, has_alpha, dominant_color, thumbhash)
      values ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12, $13)
      returning %s
      """
          .formatted(COLUMNS);
  private static final String RELABEL =
      """
      update images
      set title = case when $2 then $3 else title end,
          description = case when $4 then $5 else description end
      where id = $1
      returning %s
      """
          .formatted(COLUMNS);
  private static final String DELETE =
      """
      with gone as (delete from images where id = $1 returning %1$s),
           claim as (insert into blob_claims (sha256, expires_at) select sha256, '-infinity' from gone)
      select %1$s from gone, pg_notify('tintype_deletions', gone.id || ' ' || gone.sha256)
      """
          .formatted(COLUMNS);

  // Without the columns that it returns.
  private static final String FINISH =
      """
      update uploads
      set length = $5, received = $5, image_id = $3, head = '',
          expires_at = now() + $4::bigint * interval '1 millisecond'
      where id = $1 and turn = $2 and image_id is null
      """;

  private final PgConnection connection;

  ReleasedReplica(String databaseUrl) {
    connection = PgConnection.connect(TestPostgres.VERTX, databaseUrl).await();
  }

  /** Gives the newest migration that it finds. */
  int start() {
    return inTransaction(
        () -> {
          connection.query(PREPARE).execute().await();
          return one("select coalesce(max(version), 0) from schema_migrations").getInteger(0);
        });
  }

  <T> T inTransaction(Supplier<T> work) {
    run("begin");
    try {
      return work.get();
    } finally {
      // After a failure, this rolls back.
      run("commit");
    }
  }

  String insert(long size) {
    String id = RandomIds.next();
    String hash = "0".repeat(64);
    return one(
            INSERT,
            id,
            "old.png",
            null,
            null,
            "image/png",
            size,
            hash,
            1,
            1,
            1,
            false,
            "#000000",
            "AA==")
        .getString("id");
  }

  void retitle(String id, String title) {
    one(RELABEL, id, true, title, false, null);
  }

  void delete(String id) {
    one(DELETE, id);
  }

  /** The release does this after the insert, in the same transaction. */
  int finishUpload(String path, String imageId) {
    String id = path.substring(path.lastIndexOf('/') + 1);
    Row upload = one("select turn, length from uploads where id = $1", id);
    return run(FINISH, id, upload.getLong(0), imageId, 60_000L, upload.getLong(1)).rowCount();
  }

  private Row one(String statement, Object... values) {
    return run(statement, values).iterator().next();
  }

  private RowSet<Row> run(String statement, Object... values) {
    return connection.preparedQuery(statement).execute(Tuple.from(Arrays.asList(values))).await();
  }

  @Override
  public void close() {
    connection.close().await();
  }
}
