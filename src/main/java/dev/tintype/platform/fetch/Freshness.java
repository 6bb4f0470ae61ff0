package dev.tintype.platform.fetch;

import io.netty.handler.codec.DateFormatter;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How long a file counts as unchanged, by the rules for shared caches in RFC 9111.
 *
 * @param lifetime null if the source does not say
 * @param checkFirst whether the source wants to be asked before each use
 * @param cacheControl the source's header, fit to be sent on; empty for none
 */
public record Freshness(@Nullable Duration lifetime, boolean checkFirst, String cacheControl) {
  public static final Freshness UNSTATED = new Freshness(null, false, "");

  private static final Pattern FIT_TO_SEND = Pattern.compile("[ -~]{0,256}");
  private static final List<String> RESTRICTIONS =
      List.of("private", "no-store", "no-cache", "must-revalidate", "proxy-revalidate");

  /**
   * @param headers gives a header's values, joined by commas; empty if there are none
   * @return empty if the source does not say
   */
  static Optional<Freshness> of(UnaryOperator<String> headers, Instant now) {
    String given = headers.apply("Cache-Control").strip();
    Map<String, String> directives = directives(given);
    boolean checkFirst =
        directives.containsKey("no-store") || "".equals(directives.get("no-cache"));
    Duration age = seconds(headers.apply("Age")).orElse(Duration.ZERO);
    Optional<Duration> lifetime =
        checkFirst
            ? Optional.of(Duration.ZERO)
            : seconds(directives.getOrDefault("s-maxage", ""))
                .or(() -> seconds(directives.getOrDefault("max-age", "")))
                .or(() -> untilExpiry(headers, now))
                .map(whole -> whole.compareTo(age) > 0 ? whole.minus(age) : Duration.ZERO);
    String header =
        !given.isEmpty() && FIT_TO_SEND.matcher(given).matches()
            ? given
            : Stream.concat(
                    RESTRICTIONS.stream().filter(name -> "".equals(directives.get(name))),
                    lifetime.map(time -> "max-age=" + time.toSeconds()).stream())
                .collect(Collectors.joining(", "));
    return header.isEmpty()
        ? Optional.empty()
        : Optional.of(new Freshness(lifetime.orElse(null), checkFirst, header));
  }

  /** The directives without a value, such as {@code private}. */
  public Set<String> flags() {
    Map<String, String> directives = directives(cacheControl);
    directives.values().removeIf(value -> !value.isEmpty());
    return directives.keySet();
  }

  private static Map<String, String> directives(String header) {
    Map<String, String> directives = new HashMap<>();
    for (String directive : header.toLowerCase(Locale.ROOT).split(",", -1)) {
      String[] sides = directive.strip().split("=", 2);
      directives.putIfAbsent(sides[0], sides.length > 1 ? sides[1].replace("\"", "") : "");
    }
    return directives;
  }

  /** A date that cannot be read, such as 0, is in the past. */
  private static Optional<Duration> untilExpiry(UnaryOperator<String> headers, Instant now) {
    String expires = headers.apply("Expires");
    return expires.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Duration.between(
                date(headers.apply("Date")).orElse(now), date(expires).orElse(Instant.EPOCH)));
  }

  private static Optional<Instant> date(String text) {
    return Optional.ofNullable(DateFormatter.parseHttpDate(text)).map(Date::toInstant);
  }

  private static Optional<Duration> seconds(String text) {
    return text.matches("\\d{1,15}")
        ? Optional.of(Duration.ofSeconds(Long.parseLong(text)))
        : Optional.empty();
  }
}
