package dev.tintype.images.catalog;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Remembers which records a key made. The key's row decides between simultaneous attempts. */
public final class IdempotencyTable {
  private static final int SWEEP_BATCH = 1000;

  private static final String FIND =
      """
      select k.fingerprint, k.images ->> $2::text as made, %s
      from idempotency_keys k left join image_records i on i.id = k.images ->> $2::text
      where k.key_hash = $1 and k.expires_at > now()
      """
          .formatted(ImageRecord.COLUMNS);

  // Waits for a rival's transaction, and changes no row if the rival has taken the place.
  private static final String TAKE =
      """
      insert into idempotency_keys as k (key_hash, fingerprint, images, expires_at)
      values ($1, $2, jsonb_build_object($3::text, $4::text),
              clock_timestamp() + $5::bigint * interval '1 millisecond')
      on conflict (key_hash) do update
      set fingerprint = excluded.fingerprint,
          images = case when k.expires_at > now() then k.images else '{}' end || excluded.images,
          expires_at = excluded.expires_at
      where k.expires_at <= now()
         or (k.fingerprint = excluded.fingerprint and k.images ->> $3::text is null)
      """;
  private static final String SWEEP =
      """
      delete from idempotency_keys where key_hash in (
        select key_hash from idempotency_keys where expires_at <= now()
        limit $1 for update skip locked)
      """;

  /** Runs in the transaction that inserts the record, and undoes it by failing. */
  @FunctionalInterface
  public interface Remember {
    Future<Void> in(SqlConnection transaction, String imageId);
  }

  private final Database database;

  public IdempotencyTable(Database database) {
    this.database = database;
  }

  /** The record that this use of the key made before, or else the one that {@code store} makes. */
  public Future<ImageRecord> once(
      IdempotencyKey.Use use, Function<Remember, Future<ImageRecord>> store) {
    return findOr(
        use,
        () ->
            store
                .apply((transaction, id) -> take(transaction, use, id))
                .recover(
                    failure ->
                        Problem.from(failure).code() == ErrorCode.IDEMPOTENCY_KEY_REUSED
                            ? findOr(use, () -> Future.failedFuture(failure))
                            : Future.failedFuture(failure)));
  }

  private Future<ImageRecord> findOr(
      IdempotencyKey.Use use, Supplier<Future<ImageRecord>> otherwise) {
    return database
        .queryOne(FIND, Tuple.of(use.key().hash(), Integer.toString(use.place())))
        .compose(
            found ->
                found
                    .flatMap(row -> earlier(use, row))
                    .map(Future::succeededFuture)
                    .orElseGet(otherwise));
  }

  private static Optional<ImageRecord> earlier(IdempotencyKey.Use use, Row row) {
    if (!row.getString("fingerprint").equals(use.fingerprint())) {
      throw reused("was used for a request with other content");
    }
    if (row.getString("made") == null) {
      return Optional.empty();
    }
    if (row.getString("id") == null) {
      throw reused("made a record that has since been deleted");
    }
    return Optional.of(new ImageRecord(row));
  }

  private static Future<Void> take(
      SqlConnection transaction, IdempotencyKey.Use use, String imageId) {
    Tuple values =
        Tuple.of(
            use.key().hash(),
            use.fingerprint(),
            Integer.toString(use.place()),
            imageId,
            use.key().lifetime().toMillis());
    return transaction
        .preparedQuery(TAKE)
        .execute(values)
        .compose(
            rows ->
                rows.rowCount() == 1
                    ? Future.succeededFuture()
                    : Future.failedFuture(reused("was used by another request")));
  }

  private static Problem reused(String how) {
    return new Problem(
        ErrorCode.IDEMPOTENCY_KEY_REUSED, "This Idempotency-Key " + how + ". Send a new key.");
  }

  public Future<Void> sweep() {
    return Async.repeat(
        () ->
            database
                .query(SWEEP, Tuple.of(SWEEP_BATCH))
                .map(rows -> rows.rowCount() == SWEEP_BATCH));
  }
}
