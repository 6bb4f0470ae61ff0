package dev.tintype.api.spaces;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.JsonFields;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.events.Webhook;
import dev.tintype.images.events.WebhookSignature;
import dev.tintype.images.events.WebhookTable;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Space;
import dev.tintype.platform.fetch.WebUrl;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes, lists and deletes webhooks. */
public record WebhookRoutes(WebhookTable table) {
  private static final String WEBHOOKS = "/v1/webhooks";

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(
            WEBHOOKS,
            Access.ADMIN,
            call ->
                NamedPages.send(call, "webhooks", table::list, Webhook::id, WebhookRoutes::json)),
        Endpoint.of(
            HttpMethod.POST,
            WEBHOOKS,
            Access.ADMIN,
            call -> JsonFields.read(call, "url", "space").compose(body -> create(call, body))),
        Endpoint.of(
            HttpMethod.DELETE,
            WEBHOOKS + "/{id}",
            Access.ADMIN,
            call -> table.delete(call.pathParameter("id")).compose(_ -> call.empty(204))));
  }

  private Future<Void> create(Call call, JsonFields body) {
    WebUrl url =
        Optional.ofNullable(body.text("url"))
            .flatMap(text -> WebUrl.parse(text.strip()))
            .filter(parsed -> parsed.userInfo().isEmpty())
            .orElseThrow(
                () ->
                    Problem.invalid(
                        "url",
                        "url must be a whole http or https URL, without a user or password."));
    String space = body.text("space");
    Reach reach = space == null ? Reach.ALL : new Reach(Space.checkedName("space", space));
    String secret = WebhookSignature.newSecret();
    call.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    return table
        .add(url.text(), reach, secret)
        .compose(webhook -> call.json(201, json(webhook).put("secret", secret)));
  }

  private static JsonObject json(Webhook webhook) {
    return new JsonObject()
        .put("id", webhook.id())
        .put("url", webhook.url())
        .put("space", webhook.space())
        .put("state", webhook.failingSince() == null ? "ok" : "failing")
        .put("pending", webhook.pending())
        .put("last_success_at", time(webhook.lastSuccessAt()))
        .put("failing_since", time(webhook.failingSince()))
        .put("last_error", webhook.lastError())
        .put("created_at", time(webhook.createdAt()));
  }

  private static @Nullable String time(@Nullable OffsetDateTime time) {
    return time == null ? null : time.toInstant().toString();
  }
}
