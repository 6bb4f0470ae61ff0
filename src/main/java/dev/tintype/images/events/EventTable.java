package dev.tintype.images.events;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.SpaceTable;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.util.List;

/** The SQL for reading events, and for dropping old ones. */
public final class EventTable {
  private static final int SWEEP_BATCH = 2000;

  private static final String READ =
      """
      select %s from %s where event_space = $1
        and event_id > greatest($2, (select events_after from spaces where name = $1))
      order by event_id limit $3
      """
          .formatted(Event.COLUMNS, Event.SOURCE);

  // One space at a time, since uploads wait for the lock on its row.
  private static final String SWEEP =
      """
      with old as (
        select id, space from events where created_at < now() - interval '7 days'
        order by created_at limit %d),
      gone as (
        delete from events
        where id in (select id from old where space = (select space from old limit 1))
        returning id, space),
      noted as (
        update spaces set events_after = greatest(events_after, (select max(id) from gone))
        where name in (select space from gone))
      select count(*) from gone
      """
          .formatted(SWEEP_BATCH);

  /**
   * @param next where to go on, also if there were no events
   */
  public record Page(List<Event> events, long next) {}

  private final Database database;

  public EventTable(Database database) {
    this.database = database;
  }

  /**
   * Fails if events after that one have been dropped.
   *
   * @param after zero for the oldest that is kept
   */
  public Future<Page> read(String space, long after, int limit) {
    return database
        .query(READ, Tuple.of(space, after, (long) limit))
        .map(rows -> rows.stream().map(Event::of).toList())
        .compose(
            events ->
                // Second, so that a sweep during the read is noticed.
                database
                    .queryOne("select events_after from spaces where name = $1", Tuple.of(space))
                    .map(
                        row ->
                            page(events, after, row.orElseThrow(SpaceTable::missing).getLong(0))));
  }

  private static Page page(List<Event> events, long after, long droppedUpTo) {
    if (after > 0 && after < droppedUpTo) {
      throw Problem.about(
          "after",
          ErrorCode.CURSOR_EXPIRED,
          "Events since then have been dropped, as they are after seven days. List the images anew, and start without after.");
    }
    return new Page(
        events, events.isEmpty() ? Math.max(after, droppedUpTo) : events.getLast().id());
  }

  public Future<Void> sweep() {
    return Async.repeat(
        () ->
            database
                .query(SWEEP, Tuple.tuple())
                .map(rows -> rows.iterator().next().getLong(0) > 0));
  }
}
