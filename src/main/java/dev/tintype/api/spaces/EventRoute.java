package dev.tintype.api.spaces;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.RecordResponses;
import dev.tintype.images.events.Event;
import dev.tintype.images.events.EventTable;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.Optional;

/** {@code GET /v1/events}: what has happened to a space's images, oldest first. */
public record EventRoute(EventTable table) {
  private static final int DEFAULT_LIMIT = 100;
  private static final int MAX_LIMIT = 500;

  public Endpoint endpoint() {
    return Endpoint.get("/v1/events", Access.READ, this::read);
  }

  /** Also what a webhook is sent. */
  public static JsonObject json(Event event) {
    return new JsonObject()
        .put("id", Long.toString(event.id()))
        .put("type", event.type())
        .put("timestamp", event.timestamp().toString())
        .put("data", RecordResponses.json(event.record()));
  }

  private Future<Void> read(Call call) {
    int limit = call.parameters().integer("limit", 1, MAX_LIMIT).orElse(DEFAULT_LIMIT);
    long after =
        call.parameters()
            .value(
                "after",
                text ->
                    Optional.of(text)
                        .filter(given -> given.matches("\\d{1,18}"))
                        .map(Long::parseLong),
                () -> "the next of an earlier page, or an event's id")
            .orElse(0L);
    return table
        .read(CallerSpace.name(call), after, limit)
        .compose(
            page ->
                call.json(
                    200,
                    JsonObject.of(
                        "events",
                        new JsonArray(page.events().stream().map(EventRoute::json).toList()),
                        "next",
                        Long.toString(page.next()))));
  }
}
