package dev.tintype.api.http;

import io.netty.handler.codec.DateFormatter;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Date;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Dates in headers. */
public final class HttpDates {
  private static final DateTimeFormatter PREFERRED =
      DateTimeFormatter.ofPattern("EEE, dd MMM uuuu HH:mm:ss 'GMT'", Locale.US)
          .withZone(ZoneOffset.UTC);

  /** RFC 9110's three forms. Netty reads dates as cookies have them, and would take far more. */
  private static final Pattern FORMS =
      Pattern.compile(
          "\\w{3,9}, \\d\\d[ -]\\w{3}[ -]\\d{2,4} [\\d:]{8} GMT|\\w{3} \\w{3} [ \\d]\\d [\\d:]{8} \\d{4}");

  private HttpDates() {}

  public static String format(Instant time) {
    return PREFERRED.format(time);
  }

  /** Nothing for what is not exactly one date. */
  static Optional<Instant> parse(String text) {
    return Optional.of(text)
        .filter(FORMS.asMatchPredicate())
        .map(DateFormatter::parseHttpDate)
        .map(Date::toInstant);
  }
}
