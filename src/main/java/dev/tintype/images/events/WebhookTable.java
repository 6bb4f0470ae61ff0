package dev.tintype.images.events;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Uploader;
import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;

/** The SQL for webhooks. */
public final class WebhookTable {
  private static final int MAX_WEBHOOKS = 1000;

  private static final String COLUMNS =
      """
      id, url, space, last_success_at, failing_since, last_error, created_at,
      (select count(*) from (select from webhook_deliveries where webhook = id limit 10000) few) as pending
      """;

  private static final String ADD =
      """
      insert into webhooks (id, url, space, secret) select $1, $2, $3, $4
      where (select count(*) from webhooks) < %d returning %s
      """
          .formatted(MAX_WEBHOOKS, COLUMNS);

  private static final String DELETE =
      """
      with undelivered as (delete from webhook_deliveries where webhook = $1)
      delete from webhooks where id = $1
      """;

  private final Database database;

  public WebhookTable(Database database) {
    this.database = database;
  }

  public Future<Webhook> add(String url, Reach reach, String secret) {
    return database
        .queryOne(ADD, Tuple.of(RandomIds.next(), url).addString(reach.space()).addString(secret))
        .recover(Uploader::explain)
        .map(
            row ->
                webhook(
                    row.orElseThrow(
                        () ->
                            new Problem(
                                ErrorCode.QUOTA_EXCEEDED,
                                "There may be " + MAX_WEBHOOKS + " webhooks. Delete one first."))));
  }

  /** By id, from the one after {@code after}. */
  public Future<List<Webhook>> list(String after, int limit) {
    return database
        .query(
            "select " + COLUMNS + " from webhooks where id > $1 order by id limit $2",
            Tuple.of(after, (long) limit))
        .map(rows -> rows.stream().map(WebhookTable::webhook).toList());
  }

  public Future<Void> delete(String id) {
    Future<Boolean> deleted =
        RandomIds.isWellFormed(id)
            ? database.query(DELETE, Tuple.of(id)).map(rows -> rows.rowCount() > 0)
            : Future.succeededFuture(false);
    return deleted.compose(
        found ->
            found
                ? Future.succeededFuture()
                : Future.failedFuture(
                    new Problem(ErrorCode.NOT_FOUND, "There is no webhook with this id.")));
  }

  private static Webhook webhook(Row row) {
    return new Webhook(
        row.getString("id"),
        row.getString("url"),
        row.getString("space"),
        row.getLong("pending"),
        row.getOffsetDateTime("last_success_at"),
        row.getOffsetDateTime("failing_since"),
        row.getString("last_error"),
        row.getOffsetDateTime("created_at"));
  }
}
