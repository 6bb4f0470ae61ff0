package dev.tintype.api.http;

import static io.vertx.core.http.HttpHeaders.IF_MATCH;
import static io.vertx.core.http.HttpHeaders.IF_MODIFIED_SINCE;
import static io.vertx.core.http.HttpHeaders.IF_NONE_MATCH;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.vertx.core.MultiMap;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Conditional requests, in the order of RFC 9110, section 13.2.2. Ask only once the answer would
 * otherwise be a success. Every tag passed in is strong, and a failed condition throws a 412.
 */
public final class Validators {
  private static final String IF_UNMODIFIED_SINCE = "If-Unmodified-Since";

  /** A tag may hold a comma, so a list cannot be split at them. */
  private static final Pattern TAG = Pattern.compile("(W/)?(\"[^\"]*\")");

  private Validators() {}

  /** Whether there is a condition on tags. Cheap, as the names' hashes are known. */
  public static boolean namesTags(Call call) {
    MultiMap headers = call.request().headers();
    return headers.contains(IF_MATCH) || headers.contains(IF_NONE_MATCH);
  }

  /** Whether a GET or HEAD gets a 304. With no date to compare, conditions on dates are ignored. */
  public static boolean isUnchanged(Call call, String etag) {
    requireMatch(call, etag);
    return lists(call, IF_NONE_MATCH, etag, true);
  }

  /** The same, for an answer with {@code Last-Modified}. A tag's condition overrules a date's. */
  public static boolean isUnchanged(Call call, String etag, Instant modified) {
    MultiMap headers = call.request().headers();
    Instant second = modified.truncatedTo(ChronoUnit.SECONDS);
    if (!headers.contains(IF_MATCH)
        && date(call, IF_UNMODIFIED_SINCE).filter(second::isAfter).isPresent()) {
      throw failed(
          IF_UNMODIFIED_SINCE, "It was last modified on " + HttpDates.format(second) + ".");
    }
    return isUnchanged(call, etag)
        || (!headers.contains(IF_NONE_MATCH)
            && date(call, IF_MODIFIED_SINCE).filter(since -> !second.isAfter(since)).isPresent());
  }

  /** Before a change. The tag is null if there is nothing at the URL. */
  public static void requireForWrite(Call call, @Nullable String etag) {
    requireMatch(call, etag);
    if (lists(call, IF_NONE_MATCH, etag, true)) {
      throw failed("If-None-Match", "If-None-Match matches the current ETag.");
    }
  }

  /** {@code If-Match} alone. */
  static void requireMatch(Call call, @Nullable String etag) {
    if (call.request().headers().contains(IF_MATCH) && !lists(call, IF_MATCH, etag, false)) {
      throw failed("If-Match", "If-Match does not name the current ETag. A weak tag never does.");
    }
  }

  /** Whether {@code If-Range} lets a range count, for content that has never changed. */
  public static boolean allowsRange(Call call, String etag, Instant modified) {
    String condition = call.header("If-Range");
    return condition == null
        || condition.equals(etag)
        || date(call, "If-Range").equals(Optional.of(modified.truncatedTo(ChronoUnit.SECONDS)));
  }

  private static boolean lists(Call call, CharSequence name, @Nullable String etag, boolean weak) {
    MultiMap headers = call.request().headers();
    if (etag == null || !headers.contains(name)) {
      return false;
    }
    for (String line : headers.getAll(name)) {
      if (line.equals(etag)
          || line.strip().equals("*")
          || TAG.matcher(line)
              .results()
              .anyMatch(tag -> etag.equals(tag.group(2)) && (weak || tag.group(1) == null))) {
        return true;
      }
    }
    return false;
  }

  private static Optional<Instant> date(Call call, CharSequence name) {
    return HttpDates.parse(String.join(", ", call.request().headers().getAll(name)));
  }

  private static Problem failed(String header, String detail) {
    return Problem.about(header, ErrorCode.PRECONDITION_FAILED, detail);
  }
}
