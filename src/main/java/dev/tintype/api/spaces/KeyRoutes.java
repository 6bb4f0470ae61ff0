package dev.tintype.api.spaces;

import dev.tintype.api.access.Identities;
import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.JsonFields;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.KeyTable;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Scope;
import dev.tintype.images.spaces.Space;
import dev.tintype.images.spaces.SpaceKey;
import dev.tintype.images.spaces.Tokens;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Makes, lists and revokes the keys of spaces. */
public record KeyRoutes(KeyTable table, Tokens tokens, Identities identities) {
  private static final String KEYS = "/v1/keys";
  private static final Pattern NAME = Pattern.compile("[^\\p{Cc}\\p{Cs}]{0,100}");

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get(KEYS, Access.ADMIN, this::list),
        Endpoint.of(
            HttpMethod.POST,
            KEYS,
            Access.ADMIN,
            call ->
                JsonFields.read(call, "space", "scopes", "name", "expires_in")
                    .compose(body -> create(call, body))),
        Endpoint.of(HttpMethod.DELETE, KEYS + "/{id}", Access.ADMIN, this::revoke));
  }

  private Future<Void> create(Call call, JsonFields body) {
    String space =
        Space.checkedName(
            "space",
            Objects.requireNonNullElseGet(body.text("space"), () -> CallerSpace.name(call)));
    List<Optional<Scope>> scopes = body.texts("scopes").stream().map(Scope::named).toList();
    if (scopes.isEmpty() || scopes.contains(Optional.<Scope>empty())) {
      throw Problem.invalid(
          "scopes", "scopes must list one or more of read, write, delete and sign.");
    }
    String name = body.text("name");
    if (name != null && !NAME.matcher(name).matches()) {
      throw Problem.invalid("name", "name may have 100 characters, and no control character.");
    }
    String token = tokens.make(Tokens.KEY);
    call.response().putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    return table
        .add(
            Tokens.hash(token),
            space,
            scopes.stream().flatMap(Optional::stream).collect(Collectors.toSet()),
            name,
            body.expiry())
        .compose(key -> call.json(201, json(key).put("key", token)));
  }

  private Future<Void> list(Call call) {
    Reach reach =
        new Reach(
            call.parameters()
                .text("space")
                .map(text -> Space.checkedName("space", text))
                .orElse(null));
    return NamedPages.send(
        call,
        "keys",
        (after, limit) -> table.list(reach, after, limit),
        SpaceKey::id,
        KeyRoutes::json);
  }

  private Future<Void> revoke(Call call) {
    return table
        .delete(call.pathParameter("id"))
        .onSuccess(identities.index()::forget)
        .compose(_ -> call.empty(204));
  }

  private static JsonObject json(SpaceKey key) {
    return new JsonObject()
        .put("id", key.id())
        .put("space", key.space())
        .put("scopes", new JsonArray(key.scopes().stream().sorted().map(Scope::keyword).toList()))
        .put("name", key.name())
        .put("expires_at", Objects.toString(key.expiresAt(), null))
        .put("created_at", key.createdAt().toString());
  }
}
