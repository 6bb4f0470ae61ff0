package dev.tintype.images.catalog;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.storage.BlobStore;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Keeps blobs and records in step across processes and crashes. A blob is written only under a
 * claim, and removed only when no record and no live claim names it. A lock on the hash keeps that
 * decision apart from new claims and records, and is not held while the bytes are written.
 */
public final class BlobLedger {
  private static final String LOCK = "select pg_advisory_xact_lock(hashtextextended($1, 0))";
  private static final String CLAIM =
      """
      insert into blob_claims (sha256, expires_at)
      values ($1, clock_timestamp() + $2::bigint * interval '1 millisecond')
      returning id
      """;
  private static final String HOLD =
      "insert into blob_claims (sha256, expires_at) values ($1, $2) returning id";
  private static final String RELEASE =
      "update blob_claims set expires_at = '-infinity' where id = any($1)";
  private static final String REDEEM =
      "delete from blob_claims where id = $1 and expires_at > clock_timestamp()";
  private static final String FORFEIT =
      """
      with own as (delete from blob_claims where id = $1)
      insert into blob_claims (sha256, expires_at) values ($2, '-infinity')
      """;
  private static final String DROP_EXPIRED =
      "delete from blob_claims where sha256 = $1 and expires_at <= clock_timestamp()";
  private static final String IS_NEEDED =
      """
      select exists (select from images where sha256 = $1)
          or exists (select from blob_claims where sha256 = $1)
      """;

  // The first release deletes a blob without its spares.
  private static final String ABANDONED =
      """
      select sha256 from blob_claims where expires_at <= now()
      union
      select sha256 from s3_spares spare
      where not exists (select from images where sha256 = spare.sha256)
        and not exists (select from blob_claims where sha256 = spare.sha256)
      limit $1
      """;

  private final Database database;
  private final BlobStore blobs;
  private final Duration claimLifetime;

  public BlobLedger(Database database, BlobStore blobs, Duration claimLifetime) {
    this.database = database;
    this.blobs = blobs;
    this.claimLifetime = claimLifetime;
  }

  /** Makes the blob durable, then runs {@code insert} in the transaction that ends the claim. */
  public <T> Future<T> store(Upload upload, Function<SqlConnection, Future<T>> insert) {
    return write(upload.sha256(), upload.file(), insert);
  }

  /**
   * Makes a blob durable until a given time, without a record. {@code note} gets the lasting claim,
   * in the transaction that makes it.
   */
  public <T> Future<T> hold(
      String hash,
      Path file,
      OffsetDateTime until,
      BiFunction<SqlConnection, Long, Future<T>> note) {
    return write(
        hash,
        file,
        sql ->
            run(sql, HOLD, Tuple.of(hash, until))
                .compose(rows -> note.apply(sql, rows.iterator().next().getLong(0))));
  }

  /** Ends claims early, which leaves their blobs to be collected. */
  public static Future<Void> release(SqlConnection sql, List<Long> claims) {
    return run(sql, RELEASE, Tuple.tuple().addArrayOfLong(claims.toArray(Long[]::new))).mapEmpty();
  }

  private <T> Future<T> write(String hash, Path file, Function<SqlConnection, Future<T>> insert) {
    return locked(hash, sql -> run(sql, CLAIM, Tuple.of(hash, claimLifetime.toMillis())))
        .map(rows -> rows.iterator().next().getLong(0))
        .compose(
            claim ->
                blobs
                    .put(hash, file)
                    .compose(
                        _ ->
                            locked(hash, sql -> redeem(sql, claim).compose(insert))
                                .recover(failure -> forfeit(claim, hash, failure)),
                        // An unanswered write may yet land. Its claim stays for the sweep to find.
                        failure ->
                            Problem.from(failure).code() == ErrorCode.DEPENDENCY_UNAVAILABLE
                                ? Future.failedFuture(failure)
                                : forfeit(claim, hash, failure)));
  }

  private static Future<SqlConnection> redeem(SqlConnection sql, long claim) {
    return run(sql, REDEEM, Tuple.of(claim))
        .map(
            rows -> {
              if (rows.rowCount() == 0) {
                throw new Problem(ErrorCode.TIMED_OUT, "Storing the file took too long.");
              }
              return sql;
            });
  }

  private <T> Future<T> forfeit(long claim, String hash, Throwable failure) {
    return database
        .query(FORFEIT, Tuple.of(claim, hash))
        .compose(_ -> collect(hash))
        .transform(_ -> Future.failedFuture(failure));
  }

  /** Removes the blob unless something needs it, and says whether it did. */
  public Future<Boolean> collect(String hash) {
    return locked(
        hash,
        sql -> run(sql, DROP_EXPIRED, Tuple.of(hash)).compose(_ -> deleteUnlessNeeded(sql, hash)));
  }

  /**
   * The same for a store beside the service's own, whose sweeper still needs the expired claims.
   */
  public Future<Boolean> collectKeepingClaims(String hash) {
    return locked(hash, sql -> deleteUnlessNeeded(sql, hash));
  }

  private Future<Boolean> deleteUnlessNeeded(SqlConnection sql, String hash) {
    return run(sql, IS_NEEDED, Tuple.of(hash))
        .compose(
            rows ->
                rows.iterator().next().getBoolean(0)
                    ? Future.succeededFuture(false)
                    : blobs.delete(hash, sql).map(true));
  }

  /** Hashes that an interrupted upload or deletion left to be collected. */
  public Future<List<String>> abandoned(int limit) {
    return database
        .query(ABANDONED, Tuple.of(limit))
        .map(rows -> rows.stream().map(row -> row.getString(0)).toList());
  }

  private <T> Future<T> locked(String hash, Function<SqlConnection, Future<T>> work) {
    return database.transaction(
        sql -> run(sql, LOCK, Tuple.of(hash)).compose(_ -> work.apply(sql)));
  }

  private static Future<RowSet<Row>> run(SqlConnection sql, String statement, Tuple arguments) {
    return sql.preparedQuery(statement).execute(arguments);
  }
}
