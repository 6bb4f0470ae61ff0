package dev.tintype.api.http;

import dev.tintype.api.access.Identity;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.IdempotencyKey;
import dev.tintype.images.spaces.Space;
import io.vertx.core.json.JsonArray;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Reads {@code Idempotency-Key}. */
public final class IdempotencyHeader {
  private static final String HEADER = "Idempotency-Key";
  private static final Pattern WELL_FORMED = Pattern.compile("[ -~]{1,255}");

  private IdempotencyHeader() {}

  /** Throws for a malformed one. */
  public static Optional<IdempotencyKey> read(Call call, Duration lifetime) {
    List<String> keys = call.request().headers().getAll(HEADER);
    if (keys.isEmpty()) {
      return Optional.empty();
    }
    if (keys.size() > 1 || !WELL_FORMED.matcher(keys.getFirst()).matches()) {
      throw Problem.invalid(
          HEADER, HEADER + " must be given once, as 1 to 255 printable ASCII characters.");
    }
    String authorization = Objects.requireNonNullElse(call.header("Authorization"), "");
    String apiKey = authorization.replaceFirst("(?i)^Bearer ", "").strip();
    // A space's keys share theirs, so that a retry survives a change of key.
    JsonArray whose =
        JsonArray.of(call.identity() instanceof Identity.Member ? "" : apiKey, keys.getFirst());
    String space = CallerSpace.name(call);
    if (call.identity() instanceof Identity.Member || !space.equals(Space.DEFAULT)) {
      whose.add(space);
    }
    return Optional.of(new IdempotencyKey(IdempotencyKey.fingerprint(whose), lifetime));
  }
}
