package dev.tintype.api.spaces;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.JsonFields;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.Space;
import dev.tintype.images.spaces.SpaceTable;
import dev.tintype.images.spaces.Visibility;
import io.vertx.core.Future;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.util.List;

/** Makes, shows and deletes spaces. */
public record SpaceRoutes(SpaceTable table) {
  private static final String SPACE = "/v1/spaces/{name}";

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/v1/spaces", Access.READ, this::list),
        Endpoint.get(SPACE, Access.READ, this::show),
        Endpoint.of(HttpMethod.PUT, SPACE, Access.ADMIN, this::put),
        Endpoint.of(HttpMethod.DELETE, SPACE, Access.ADMIN, this::delete));
  }

  private Future<Void> list(Call call) {
    return NamedPages.send(
        call,
        "spaces",
        (after, limit) -> table.list(CallerSpace.reach(call), after, limit),
        Space::name,
        SpaceRoutes::json);
  }

  private Future<Void> show(Call call) {
    return table
        .find(CallerSpace.reach(call), call.pathParameter("name"))
        .compose(space -> call.json(200, json(space)));
  }

  private Future<Void> put(Call call) {
    String name = Space.checkedName("name", call.pathParameter("name"));
    return JsonFields.read(call, "max_bytes", "max_images", "visibility")
        .compose(
            body ->
                table.put(
                    name,
                    new SpaceTable.Change(
                        body.has("max_bytes"),
                        body.whole("max_bytes", 0, Long.MAX_VALUE).orElse(null),
                        body.has("max_images"),
                        body.whole("max_images", 0, Long.MAX_VALUE).orElse(null),
                        Visibility.parse(body.text("visibility")))))
        .compose(saved -> call.json(saved.isNew() ? 201 : 200, json(saved.space())));
  }

  private Future<Void> delete(Call call) {
    String name = call.pathParameter("name");
    if (name.equals(Space.DEFAULT)) {
      throw Problem.invalid("name", "The default space cannot be deleted.");
    }
    return table
        .find(Reach.ALL, name)
        .compose(_ -> table.delete(name))
        .compose(_ -> call.empty(204));
  }

  private static JsonObject json(Space space) {
    return new JsonObject()
        .put("name", space.name())
        .put("max_bytes", space.maxBytes())
        .put("max_images", space.maxImages())
        .put("visibility", space.visibility().keyword())
        .put("usage", JsonObject.of("images", space.images(), "bytes", space.bytes()));
  }
}
