package dev.tintype.api.spaces;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.JsonFields;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Ticket;
import dev.tintype.images.spaces.TicketTable;
import dev.tintype.images.spaces.Tokens;
import dev.tintype.images.spec.AllowedTypes;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;

/**
 * {@code POST /v1/tickets}: lets a browser upload without a key.
 *
 * @param allowedTypes with {@code maxSize}, the server's own limits, which a ticket can only narrow
 */
public record TicketRoute(
    TicketTable table, Tokens tokens, List<String> allowedTypes, long maxSize) {
  private static final Duration USUAL_LIFETIME = Duration.ofMinutes(15);
  private static final int MAX_FILES = 10_000;

  public Endpoint endpoint() {
    return Endpoint.of(
        HttpMethod.POST,
        "/v1/tickets",
        Access.WRITE,
        call ->
            JsonFields.read(
                    call,
                    "owner",
                    "tags",
                    "visibility",
                    "max_bytes",
                    "types",
                    "max_files",
                    "expires_in")
                .compose(body -> create(call, body)));
  }

  private Future<Void> create(Call call, JsonFields body) {
    String token = tokens.make(Tokens.TICKET);
    Ticket ticket =
        new Ticket(
            Tokens.hash(token),
            CallerSpace.name(call),
            body.ownership(),
            Math.min(maxSize, body.whole("max_bytes", 1, Long.MAX_VALUE).orElse(maxSize)),
            types(body),
            body.whole("max_files", 1, MAX_FILES).orElse(1L).intValue(),
            body.expiry()
                .orElseGet(
                    () -> Instant.now().truncatedTo(ChronoUnit.MILLIS).plus(USUAL_LIFETIME)));
    call.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    return table
        .add(ticket)
        .compose(
            _ ->
                call.json(
                    201,
                    JsonObject.of("ticket", token, "expires_at", ticket.expiresAt().toString())));
  }

  private List<String> types(JsonFields body) {
    List<String> types =
        body.texts("types").stream().map(AllowedTypes::usualName).distinct().toList();
    // An empty list would allow every type, which is not what it says.
    if (!allowedTypes.containsAll(types)
        || (types.isEmpty() && body.json().getValue("types") != null)) {
      throw Problem.invalid(
          "types", "types must list one or more of " + String.join(", ", allowedTypes) + ".");
    }
    return types;
  }
}
