package dev.tintype.images.events;

import dev.tintype.images.catalog.ImageRecord;
import io.vertx.sqlclient.Row;
import java.time.Instant;

/**
 * One change of a record.
 *
 * @param id rises, within a space, in the order in which changes were committed
 * @param record as the change left it; for a deletion, as it was
 */
public record Event(long id, String type, Instant timestamp, ImageRecord record) {
  /** Of a row of {@link #SOURCE}. */
  static final String COLUMNS = "event_id, event_type, event_at, " + ImageRecord.COLUMNS;

  static final String SOURCE =
      """
      (select id as event_id, space as event_space, type as event_type, created_at as event_at, record
        from events) events
      cross join jsonb_populate_record(null::image_records, record)
      """;

  static Event of(Row row) {
    return new Event(
        row.getLong("event_id"),
        row.getString("event_type"),
        row.getOffsetDateTime("event_at").toInstant(),
        new ImageRecord(row));
  }
}
