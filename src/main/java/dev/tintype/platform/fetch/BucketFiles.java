package dev.tintype.platform.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.storage.S3Links;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClientResponse;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Reads objects by signed links, in the bucket's own region, and repeats what S3 asks to. */
public record BucketFiles(Vertx vertx, HttpDownloads http, FetchLimits limits, UrlRules rules) {
  private static final Logger LOG = LoggerFactory.getLogger(BucketFiles.class);
  private static final int MAX_ATTEMPTS = 4;
  private static final long FIRST_PAUSE_MILLIS = 100;
  private static final int MAX_ERROR_BYTES = 16 * 1024;
  private static final Set<Integer> PASSING = Set.of(500, 502, 503, 504);
  private static final Set<Integer> WRONG_REGION = Set.of(301, 307, 400, 403);
  private static final Pattern CODE = Pattern.compile("<Code>([\\w.]{1,64})</Code>");
  private static final Pattern REGION = Pattern.compile("<Region>([^<]{1,64})</Region>");

  /**
   * @param version null for the latest
   */
  public record Address(S3Links links, String bucket, String key, @Nullable String version) {}

  /** S3's error. The code and the region are empty where it gives none. */
  private static final class Refusal extends RuntimeException {
    private final int status;
    private final String code;
    private final String region;

    Refusal(int status, String code, String region) {
      super(("S3 answered " + status + " " + code).strip(), null, false, false);
      this.status = status;
      this.code = code;
      this.region = region;
    }
  }

  private record Read(Address object, FileVersion known, ChunkSink sink, Deadline deadline) {}

  public Fetcher fetcher(Address object) {
    return (known, sink, caller) ->
        Deadline.run(
            vertx,
            limits.timeout(),
            caller,
            deadline -> attempt(new Read(object, known, deadline.guard(sink), deadline), 1));
  }

  private Future<Fetched> attempt(Read read, int number) {
    read.deadline().check();
    Address object = read.object();
    String region = object.links().region(object.bucket());
    return object
        .links()
        .sign(region, object.bucket(), object.key(), object.version())
        .map(link -> WebUrl.parse(link).orElseThrow(() -> SourceStatus.problem(404)))
        .compose(
            url ->
                http.follow(
                    url,
                    new Download(
                        Optional.of(url),
                        List.of(rules),
                        read.known(),
                        read.sink(),
                        read.deadline(),
                        response -> refusal(response, region))))
        .recover(
            failure ->
                failure instanceof Refusal refusal
                    ? after(refusal, region, read, number)
                    : Future.failedFuture(failure));
  }

  private Future<Fetched> after(Refusal refusal, String region, Read read, int number) {
    String bucket = read.object().bucket();
    if (number < MAX_ATTEMPTS && isElsewhere(refusal.status, refusal.region, region)) {
      read.object().links().move(bucket, refusal.region);
      return attempt(read, number + 1);
    }
    if (number < MAX_ATTEMPTS && PASSING.contains(refusal.status)) {
      LOG.debug("Bucket {} is asked again: {}", bucket, refusal.getMessage());
      long pause = FIRST_PAUSE_MILLIS << (number - 1);
      return vertx
          .timer(ThreadLocalRandom.current().nextLong(pause / 2, pause))
          .compose(_ -> attempt(read, number + 1));
    }
    return Future.failedFuture(explain(refusal, bucket));
  }

  /** The cause is what the log shows. */
  private static Problem explain(Refusal refusal, String bucket) {
    String cause = refusal.getMessage() + " for bucket " + bucket;
    // Its 404 says nothing about the file, so nobody may take it for one.
    return refusal.code.equals("NoSuchBucket")
        ? SourceStatus.failure(502, "The source's bucket does not exist.", cause)
        : SourceStatus.problem(refusal.status, cause);
  }

  private static boolean isElsewhere(int status, String named, String used) {
    // The name becomes a part of a host name.
    return WRONG_REGION.contains(status)
        && named.matches("[a-z0-9][a-z0-9-]{0,39}")
        && !named.equals(used);
  }

  private Optional<Future<Throwable>> refusal(HttpClientResponse response, String used) {
    int status = response.statusCode();
    String named = Objects.toString(response.getHeader("X-Amz-Bucket-Region"), "");
    if (status < 400 && !isElsewhere(status, named, used)) {
      return Optional.empty();
    }
    Buffer body = Buffer.buffer();
    return Optional.of(
        new BodyStream(
                vertx,
                response.pause(),
                chunk -> Future.succeededFuture(body.appendBuffer(chunk)).mapEmpty(),
                new FetchLimits(limits.timeout(), MAX_ERROR_BYTES))
            .run()
            .otherwiseEmpty()
            .map(
                _ -> {
                  String xml = body.toString(ISO_8859_1);
                  return new Refusal(
                      status, find(CODE, xml), named.isEmpty() ? find(REGION, xml) : named);
                }));
  }

  private static String find(Pattern element, String xml) {
    Matcher found = element.matcher(xml);
    return found.find() ? found.group(1) : "";
  }
}
