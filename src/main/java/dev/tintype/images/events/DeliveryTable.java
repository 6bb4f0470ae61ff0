package dev.tintype.images.events;

import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.List;
import java.util.Set;

/**
 * The SQL for events on their way to webhooks. A replica leases a delivery by putting its time off,
 * so one that dies leaves it to the others.
 */
public final class DeliveryTable {
  /** For one attempt, after which the lease lasts a little longer. */
  public static final Duration TIMEOUT = Duration.ofSeconds(10);

  // A receiver that fails gets one at a time, until one succeeds, and only the room that others
  // leave.
  private static final String LEASE =
      """
      with due as (
        select webhook, event
        from (select id, failing_since from webhooks order by failing_since is not null, random()) webhooks, lateral (
          select webhook, event from webhook_deliveries where webhook = webhooks.id and due_at <= now()
          order by due_at, event limit case when failing_since is null then 8 else 1 end
          for update skip locked) earliest
        where id <> all($1) limit 128),
      leased as (
        update webhook_deliveries set attempts = attempts + 1, due_at = now() + interval '%d seconds'
        where (webhook, event) in (table due)
        returning webhook, event)
      select webhook, url, secret, %s
      from %s join leased on event = event_id
        join (select id as webhook, url, secret from webhooks) receivers using (webhook)
      order by event_id
      """
          .formatted(TIMEOUT.plusSeconds(5).toSeconds(), Event.COLUMNS, Event.SOURCE);

  // A busy receiver's row is written once a second at most.
  private static final String SUCCEEDED =
      """
      with done as (delete from webhook_deliveries where webhook = $1 and event = $2)
      update webhooks set last_success_at = now(), failing_since = null, last_error = null
      where id = $1 and (failing_since is not null or last_success_at is null
        or last_success_at < now() - interval '1 second')
      """;

  // The waits double from a second to an hour, and are spread by up to a quarter.
  private static final String FAILED =
      """
      with noted as (
        update webhooks set failing_since = coalesce(failing_since, now()), last_error = $3 where id = $1),
      late as (select from events where id = $2 and created_at < now() - interval '1 day'),
      put_off as (
        update webhook_deliveries
        set due_at = now() + least(2 ^ least(attempts - 1, 12), 3600) * (1 + random() / 4) * interval '1 second'
        where webhook = $1 and event = $2 and not exists (table late))
      delete from webhook_deliveries where webhook = $1 and event = $2 and exists (table late)
      """;

  private static final String OLDEST =
      """
      select coalesce(extract(epoch from now() - created_at), 0)::float8 from events
      where id = (select min(event) from webhook_deliveries where webhook in (select id from webhooks))
      """;

  record Delivery(String webhook, String url, String secret, Event event) {
    /** Leaves the URL and the secret out, wherever this may be printed. */
    @Override
    public String toString() {
      return "event " + event.id() + " to webhook " + webhook;
    }
  }

  private final Database database;

  public DeliveryTable(Database database) {
    this.database = database;
  }

  /** A few that are due for each webhook, but these. */
  Future<List<Delivery>> lease(Set<String> busy) {
    return database
        .query(LEASE, Tuple.tuple().addArrayOfString(busy.toArray(String[]::new)))
        .map(
            rows ->
                rows.stream()
                    .map(
                        row ->
                            new Delivery(
                                row.getString("webhook"),
                                row.getString("url"),
                                row.getString("secret"),
                                Event.of(row)))
                    .toList());
  }

  Future<?> succeeded(Delivery delivery) {
    return database.query(SUCCEEDED, Tuple.of(delivery.webhook(), delivery.event().id()));
  }

  /** Says whether it has been given up, as it is once its event is a day old. */
  Future<Boolean> failed(Delivery delivery, String reason) {
    return database
        .query(FAILED, Tuple.of(delivery.webhook(), delivery.event().id(), reason))
        .map(rows -> rows.rowCount() > 0);
  }

  /**
   * The age in seconds of the oldest event that is still to be delivered; zero if there is none.
   */
  Future<Double> oldest() {
    return database
        .queryOne(OLDEST, Tuple.tuple())
        .map(found -> found.map(row -> row.getDouble(0)).orElse(0.0));
  }
}
