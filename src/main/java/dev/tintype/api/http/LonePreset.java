package dev.tintype.api.http;

import dev.tintype.base.params.Parameters;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A query that asks for a preset and for nothing else.
 *
 * @param query the part that counts
 * @param rest what trackers added, which counts for nothing
 */
record LonePreset(String query, String rest) {
  /** Some trackers append a second question mark. */
  private static final Pattern PRESET = Pattern.compile("(?i)(?:^|&)(preset=[\\w-]++)(?:[&?]|$)");

  private static final Set<String> OF_THE_ROUTE =
      Set.of("download", "filename", "fallback", "expires", "sig");

  /**
   * @param options names that would change the rendering. Their caller should hear that it needs a
   *     signature, rather than get another picture than it asked for.
   */
  static Optional<LonePreset> parse(@Nullable String query, Set<String> options) {
    Matcher found = PRESET.matcher(String.valueOf(query));
    if (query == null || !found.find()) {
      return Optional.empty();
    }
    if (found.group(1).length() == query.length()) {
      return Optional.of(new LonePreset(query, ""));
    }
    String rest = query.substring(0, found.start()) + "&" + query.substring(found.end());
    Parameters others = Parameters.parse(rest);
    return Stream.concat(options.stream(), OF_THE_ROUTE.stream()).anyMatch(others::has)
        ? Optional.empty()
        : Optional.of(new LonePreset(found.group(1), rest));
  }
}
