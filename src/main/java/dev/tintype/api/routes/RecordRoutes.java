package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.CallerSpace;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.JsonFields;
import dev.tintype.api.http.RecordResponses;
import dev.tintype.api.http.Validators;
import dev.tintype.base.params.Parameters;
import dev.tintype.images.catalog.ImageIndex;
import dev.tintype.images.catalog.ImageRecord;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.removal.ImageRemover;
import dev.tintype.images.spaces.Reach;
import dev.tintype.images.spaces.SpaceTable;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Lists, shows, changes and deletes records. */
public final class RecordRoutes {
  private static final String RECORD = "/v1/images/{id}";
  private static final int DEFAULT_LIMIT = 50;
  private static final int MAX_LIMIT = 500;
  private static final List<String> EDITABLE =
      List.of("title", "description", "owner", "tags", "visibility");
  private final ImageTable table;
  private final SpaceTable spaces;
  private final ImageIndex<?> index;
  private final ImageRemover remover;

  public RecordRoutes(
      ImageTable table, SpaceTable spaces, ImageIndex<?> index, ImageRemover remover) {
    this.table = table;
    this.spaces = spaces;
    this.index = index;
    this.remover = remover;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/v1/images", Access.READ, this::list),
        Endpoint.get(RECORD, Access.READ, this::show),
        Endpoint.of(HttpMethod.PATCH, RECORD, Access.WRITE, this::relabel),
        Endpoint.of(HttpMethod.DELETE, RECORD, Access.DELETE, this::delete));
  }

  private Future<Void> list(Call call) {
    Parameters parameters = call.parameters();
    int limit = parameters.integer("limit", 1, MAX_LIMIT).orElse(DEFAULT_LIMIT);
    long position =
        parameters
            .value("cursor", RecordRoutes::position, () -> "the next_cursor of an earlier page")
            .orElse(Long.MAX_VALUE);
    String space = CallerSpace.name(call);
    // One more than asked shows whether another page follows.
    return table
        .before(space, position, limit + 1)
        .compose(
            found ->
                found.isEmpty()
                    ? spaces.find(Reach.ALL, space).map(found)
                    : Future.succeededFuture(found))
        .compose(found -> call.json(200, page(found, limit)));
  }

  private static JsonObject page(List<ImageRecord> found, int limit) {
    return new JsonObject()
        .put(
            "images",
            new JsonArray(found.stream().limit(limit).map(RecordResponses::json).toList()))
        .put("next_cursor", found.size() > limit ? cursor(found.get(limit - 1)) : null);
  }

  private static String cursor(ImageRecord last) {
    return HexFormat.of().toHexDigits(last.position());
  }

  private static Optional<Long> position(String cursor) {
    return Optional.of(cursor)
        .filter(text -> text.matches("[0-7][0-9a-f]{15}"))
        .map(HexFormat::fromHexDigitsToLong);
  }

  private Future<Void> show(Call call) {
    return table
        .find(CallerSpace.reach(call), call.pathParameter("id"))
        .compose(
            record -> {
              String etag = RecordResponses.etag(record);
              call.response()
                  .putHeader(HttpHeaders.ETAG, etag)
                  .putHeader(HttpHeaders.CACHE_CONTROL, "private, no-cache");
              return Validators.isUnchanged(call, etag)
                  ? call.empty(304)
                  : call.json(200, RecordResponses.json(record));
            });
  }

  private Future<Void> relabel(Call call) {
    String id = call.pathParameter("id");
    return JsonFields.read(call, EDITABLE.toArray(String[]::new))
        .compose(
            changes ->
                table
                    .relabel(
                        CallerSpace.reach(call),
                        id,
                        Labels.of(null, changes.text("title"), changes.text("description"))
                            .with(changes.ownership()),
                        EDITABLE.stream().filter(changes::has).toList(),
                        precondition(call))
                    // It may have become private, even if the answer was lost.
                    .andThen(_ -> index.forget(id)))
        .compose(record -> RecordResponses.send(call, 200, record));
  }

  private static Optional<Consumer<ImageRecord>> precondition(Call call) {
    return Validators.namesTags(call)
        ? Optional.of(record -> Validators.requireForWrite(call, RecordResponses.etag(record)))
        : Optional.empty();
  }

  private Future<Void> delete(Call call) {
    return remover
        .delete(CallerSpace.reach(call), call.pathParameter("id"), precondition(call), call)
        .compose(_ -> call.empty(204));
  }
}
