package dev.tintype.api.http;

import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Ownership;
import io.vertx.core.Future;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A JSON body's fields, each of which is refused by its name if it is of the wrong kind. */
public record JsonFields(JsonObject json) {
  private static final long MAX_SECONDS = Duration.ofDays(3650).toSeconds();

  /** Reads the body, and names as ignored the fields that are not among these. */
  public static Future<JsonFields> read(Call call, String... known) {
    return call.body()
        .json()
        .map(
            json -> {
              call.ignore(
                  json.fieldNames().stream()
                      .filter(name -> !List.of(known).contains(name))
                      .toList());
              return new JsonFields(json);
            });
  }

  /** Also if it is null. */
  public boolean has(String field) {
    return json.containsKey(field);
  }

  public @Nullable String text(String field) {
    return switch (json.getValue(field)) {
      case null -> null;
      case String text -> text;
      default -> throw Problem.invalid(field, field + " must be a string, or null to remove it.");
    };
  }

  /** Empty if it is missing or null. */
  public List<String> texts(String field) {
    Object value = json.getValue(field);
    if (value == null) {
      return List.of();
    }
    if (value instanceof JsonArray items && items.stream().allMatch(String.class::isInstance)) {
      return items.stream().map(String.class::cast).toList();
    }
    throw Problem.invalid(field, field + " must be a list of strings.");
  }

  public Optional<Long> whole(String field, long min, long max) {
    Object value = json.getValue(field);
    if (value == null) {
      return Optional.empty();
    }
    if ((value instanceof Integer || value instanceof Long)
        && ((Number) value).longValue() >= min
        && ((Number) value).longValue() <= max) {
      return Optional.of(((Number) value).longValue());
    }
    throw Problem.invalid(
        field, field + " must be a whole number from " + min + " to " + max + ".");
  }

  /** The time that {@code expires_in} names, in seconds from now. */
  public Optional<Instant> expiry() {
    return whole("expires_in", 1, MAX_SECONDS)
        .map(Instant.now().truncatedTo(ChronoUnit.MILLIS)::plusSeconds);
  }

  public Ownership ownership() {
    return Ownership.of(text("owner"), texts("tags"), text("visibility"));
  }
}
