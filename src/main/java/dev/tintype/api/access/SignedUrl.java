package dev.tintype.api.access;

import dev.tintype.base.params.Parameters;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A raw path and query, cut at its signature.
 *
 * @param covered the path and query that the signature is over
 * @param rest what follows the signature, which counts for nothing
 */
public record SignedUrl(String covered, String signature, String rest) {
  private static final Pattern SIGNATURE = Pattern.compile("(?:^|&)sig=([\\w-]*)");

  /** Empty if it has no {@code sig} parameter. */
  public static Optional<SignedUrl> parse(String path, @Nullable String query) {
    String whole = Objects.requireNonNullElse(query, "");
    Matcher found = SIGNATURE.matcher(whole);
    if (!found.find()) {
      return Optional.empty();
    }
    String covered =
        whole.startsWith("sig=") ? path : path + "?" + whole.substring(0, found.start());
    return Optional.of(new SignedUrl(covered, found.group(1), whole.substring(found.end())));
  }

  /** The part of the query that counts. */
  public String query() {
    int mark = covered.indexOf('?');
    return mark < 0 ? "" : covered.substring(mark + 1);
  }

  /** When {@code expires} says that it ends. */
  public static Optional<Instant> expiry(Parameters parameters) {
    return parameters.value(
        "expires",
        text ->
            Optional.of(text)
                .filter(t -> t.matches("\\d{1,11}"))
                .map(t -> Instant.ofEpochSecond(Long.parseLong(t))),
        () -> "a time in Unix seconds");
  }
}
