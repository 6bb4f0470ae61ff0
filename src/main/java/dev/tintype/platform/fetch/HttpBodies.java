package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Moves a response's body into a sink, with backpressure, and unpacks it if it is compressed. */
record HttpBodies(Vertx vertx, FetchLimits limits) {
  /**
   * Buckets repeat whatever else an uploader wrote in the header: often a character set, or {@code
   * aws-chunked}, which they have undone already.
   */
  private static final Set<String> COMPRESSIONS =
      Set.of("gzip", "x-gzip", "deflate", "br", "zstd", "compress");

  private static final Pattern FROM_START =
      Pattern.compile("(?i)bytes[ =]0-(\\d{1,18})/(\\d{1,18})");
  private static final long ANY_LENGTH = -1;

  /** The response has been paused. */
  Future<Void> transfer(HttpClientResponse response, ChunkSink sink) {
    String declared = Objects.toString(response.getHeader(HttpHeaders.CONTENT_LENGTH), "");
    if (declared.matches("\\d{1,18}")) {
      limits.checkSize(Long.parseLong(declared));
    }
    long length = response.statusCode() == 206 ? wholeLength(response) : ANY_LENGTH;
    String coding = compression(response);
    return switch (coding) {
      case "" -> stream(response, length, sink);
      case "gzip", "x-gzip", "deflate" ->
          new Unpacking(vertx.getOrCreateContext(), limits)
              .run(coding.endsWith("gzip"), packed -> stream(response, length, packed), sink);
      default ->
          throw new Problem(
              ErrorCode.SOURCE_FAILED,
              "The source sent the file in " + coding + " coding, which was not asked for.");
    };
  }

  private static String compression(HttpClientResponse response) {
    List<String> codings =
        response.headers().getAll(HttpHeaders.CONTENT_ENCODING).stream()
            .flatMap(line -> Stream.of(line.toLowerCase(Locale.ROOT).split(",")))
            .map(String::strip)
            .filter(COMPRESSIONS::contains)
            .limit(2)
            .toList();
    return String.join(" and ", codings);
  }

  /** No range is asked for, but some servers answer with one that is the whole file. */
  private static long wholeLength(HttpClientResponse response) {
    Matcher range =
        FROM_START.matcher(Objects.toString(response.getHeader(HttpHeaders.CONTENT_RANGE), ""));
    if (!range.matches() || Long.parseLong(range.group(1)) + 1 != Long.parseLong(range.group(2))) {
      throw partial();
    }
    return Long.parseLong(range.group(2));
  }

  private Future<Void> stream(HttpClientResponse response, long length, ChunkSink sink) {
    return new BodyStream(vertx, response, sink, limits)
        .run()
        .compose(
            received ->
                length == ANY_LENGTH || received == length
                    ? Future.succeededFuture()
                    : Future.failedFuture(partial()));
  }

  private static Problem partial() {
    return SourceStatus.failure(206, "The source sent only a part of the file.", "status 206");
  }
}
