package dev.tintype.images.spaces;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.vertx.core.Future;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.util.Optional;

/** Where an upload goes, and the ticket that it came with, if any. */
public record Uploader(String space, Optional<Ticket> ticket) {
  /**
   * Fails a transaction that has added an unfinished upload, or bytes to one, beyond the ticket or
   * the quota. Both stay locked until it ends.
   */
  public Future<Void> checkRoom(SqlConnection sql) {
    return useTicket(sql, 0)
        .compose(_ -> sql.preparedQuery("select check_quota($1)").execute(Tuple.of(space)))
        .recover(Uploader::explain)
        .mapEmpty();
  }

  /** Counts so many stored files against the ticket, and fails the transaction if it is spent. */
  public Future<Void> useTicket(SqlConnection sql, int files) {
    return ticket.isEmpty()
        ? Future.succeededFuture()
        : sql.preparedQuery("select check_ticket($1, $2)")
            .execute(Tuple.of(ticket.get().hash(), files))
            .recover(Uploader::explain)
            .mapEmpty();
  }

  /** Words the refusals of the database's own checks. */
  public static <T> Future<T> explain(Throwable failure) {
    String state = failure instanceof PgException error ? String.valueOf(error.getSqlState()) : "";
    return Future.failedFuture(
        switch (state) {
          case "TT001", "23503" -> SpaceTable.missing();
          case "TT002" ->
              new Problem(
                  ErrorCode.QUOTA_EXCEEDED,
                  "The space has no room for this. Unfinished uploads count against its limits too.");
          case "TT003" -> Ticket.spent();
          default -> failure;
        });
  }
}
