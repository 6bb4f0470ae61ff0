package dev.tintype.images.spaces;

import dev.tintype.platform.database.Database;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;

/** The SQL for tickets. {@link Uploader} spends them. */
public final class TicketTable {
  private static final int SWEEP_BATCH = 1000;
  private static final String COLUMNS =
      "hash, space, owner, tags, visibility, max_bytes, types, max_files, expires_at";

  private static final String HAS_ROOM =
      """
      select from tickets where hash = $1
        and used + (select count(*) from unfinished_uploads where ticket = $1 and not is_part) < max_files
      """;

  // An upload that began in time may go on for as long as it is kept.
  private static final String SWEEP =
      """
      delete from tickets where hash in (
        select hash from tickets where expires_at < now() - interval '1 hour'
          and not exists (select from upload_details where ticket = hash)
        limit %d for update skip locked)
      """
          .formatted(SWEEP_BATCH);

  private final Database database;

  public TicketTable(Database database) {
    this.database = database;
  }

  public Future<?> add(Ticket ticket) {
    Ownership fixed = ticket.ownership();
    Tuple values =
        Tuple.of(ticket.hash(), ticket.space())
            .addString(fixed.owner())
            .addArrayOfString(fixed.tags().toArray(String[]::new))
            .addString(Visibility.keywordOf(fixed.visibility()))
            .addLong(ticket.maxBytes())
            .addArrayOfString(ticket.types().toArray(String[]::new))
            .addInteger(ticket.maxFiles())
            .addOffsetDateTime(ticket.expiresAt().atOffset(ZoneOffset.UTC));
    return database
        .query(
            "insert into tickets (" + COLUMNS + ") values ($1, $2, $3, $4, $5, $6, $7, $8, $9)",
            values)
        .recover(Uploader::explain);
  }

  public Future<Optional<Ticket>> find(String hash) {
    return database
        .queryOne("select " + COLUMNS + " from tickets where hash = $1", Tuple.of(hash))
        .map(row -> row.map(TicketTable::ticket));
  }

  /** Fails for a spent one, so that no file is sent in vain. */
  public Future<Void> requireUnspent(Ticket ticket) {
    return database
        .queryOne(HAS_ROOM, Tuple.of(ticket.hash()))
        .map(row -> row.orElseThrow(Ticket::spent))
        .mapEmpty();
  }

  public Future<Void> sweep() {
    return Async.repeat(
        () -> database.query(SWEEP, Tuple.tuple()).map(rows -> rows.rowCount() == SWEEP_BATCH));
  }

  private static Ticket ticket(Row row) {
    return new Ticket(
        row.getString("hash"),
        row.getString("space"),
        new Ownership(
            row.getString("owner"),
            List.of(row.getArrayOfStrings("tags")),
            Visibility.parse(row.getString("visibility"))),
        row.getLong("max_bytes"),
        List.of(row.getArrayOfStrings("types")),
        row.getInteger("max_files"),
        row.getOffsetDateTime("expires_at").toInstant());
  }
}
