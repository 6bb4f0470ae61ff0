package dev.tintype.api.spaces;

import dev.tintype.api.http.Call;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;

/** Answers with a page of a list that is ordered by a name or an id, which is also its cursor. */
final class NamedPages {
  private static final int MAX_LIMIT = 1000;

  private NamedPages() {}

  /**
   * @param find gives so many items after a cursor
   */
  static <T> Future<Void> send(
      Call call,
      String field,
      BiFunction<String, Integer, Future<List<T>>> find,
      Function<T, String> cursor,
      Function<T, JsonObject> json) {
    int limit = call.parameters().integer("limit", 1, MAX_LIMIT).orElse(MAX_LIMIT);
    String after =
        call.parameters()
            .value(
                "cursor",
                text -> Optional.of(text).filter(given -> given.matches("[\\w.-]{1,64}")),
                () -> "the next_cursor of an earlier page")
            .orElse("");
    // One more than asked shows whether another page follows.
    return find.apply(after, limit + 1)
        .compose(
            found ->
                call.json(
                    200,
                    new JsonObject()
                        .put(field, new JsonArray(found.stream().limit(limit).map(json).toList()))
                        .put(
                            "next_cursor",
                            found.size() > limit ? cursor.apply(found.get(limit - 1)) : null)));
  }
}
