package dev.tintype.api.routes;

import dev.tintype.api.http.Access;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.http.RecordResponses;
import dev.tintype.api.http.Validators;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.ImageRecord;
import dev.tintype.images.catalog.ImageTable;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.removal.ImageRemover;
import io.vertx.core.Future;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lists, shows, changes and deletes records. */
public final class RecordRoutes {
  private static final String RECORD = "/v1/images/{id}";
  private static final int DEFAULT_LIMIT = 50;
  private static final int MAX_LIMIT = 500;
  private static final Set<String> EDITABLE = Set.of("title", "description");

  private final ImageTable table;
  private final ImageRemover remover;

  public RecordRoutes(ImageTable table, ImageRemover remover) {
    this.table = table;
    this.remover = remover;
  }

  public List<Endpoint> endpoints() {
    return List.of(
        Endpoint.get("/v1/images", Access.KEY, this::list),
        Endpoint.get(RECORD, Access.KEY, this::show),
        Endpoint.keyed(HttpMethod.PATCH, RECORD, this::relabel),
        Endpoint.keyed(HttpMethod.DELETE, RECORD, this::delete));
  }

  private Future<Void> list(Call call) {
    Parameters parameters = call.parameters();
    int limit = parameters.integer("limit", 1, MAX_LIMIT).orElse(DEFAULT_LIMIT);
    long position =
        parameters
            .value("cursor", RecordRoutes::position, () -> "the next_cursor of an earlier page")
            .orElse(Long.MAX_VALUE);
    // One more than asked shows whether another page follows.
    return table.before(position, limit + 1).compose(found -> call.json(200, page(found, limit)));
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
        .find(call.pathParameter("id"))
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
    return call.body()
        .json()
        .compose(
            changes -> {
              call.ignore(
                  changes.fieldNames().stream().filter(f -> !EDITABLE.contains(f)).toList());
              return table.relabel(
                  call.pathParameter("id"),
                  Labels.of(null, text(changes, "title"), text(changes, "description")),
                  changes.containsKey("title"),
                  changes.containsKey("description"),
                  precondition(call));
            })
        .compose(record -> RecordResponses.send(call, 200, record));
  }

  private static Optional<Consumer<ImageRecord>> precondition(Call call) {
    return Validators.namesTags(call)
        ? Optional.of(record -> Validators.requireForWrite(call, RecordResponses.etag(record)))
        : Optional.empty();
  }

  private static @Nullable String text(JsonObject changes, String field) {
    return switch (changes.getValue(field)) {
      case null -> null;
      case String text -> text;
      default -> throw Problem.invalid(field, field + " must be a string, or null to remove it.");
    };
  }

  private Future<Void> delete(Call call) {
    return remover
        .delete(call.pathParameter("id"), precondition(call), call)
        .compose(_ -> call.empty(204));
  }
}
