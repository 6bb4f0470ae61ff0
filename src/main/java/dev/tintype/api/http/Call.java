package dev.tintype.api.http;

import static java.util.Objects.requireNonNull;

import dev.tintype.api.access.Identity;
import dev.tintype.api.access.SignedUrl;
import dev.tintype.api.transport.Connection;
import dev.tintype.api.transport.SharedBuffers;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.input.Viewer;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.tracing.RequestTrace;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One request and its response. Use it on its event loop, except for {@link #isGone()}. */
public final class Call implements Viewer {
  private static final Logger LOG = LoggerFactory.getLogger(Call.class);
  private static final Buffer NOTHING = SharedBuffers.over(new byte[0]);
  private static final int MAX_IGNORED_NAMES = 20;
  private static final int MAX_IGNORED_LENGTH = 64;
  private static final Pattern SAFE_ID = Pattern.compile("[\\w.-]{1,64}");

  // Vert.x hashes, checks and writes these faster than strings.
  private static final CharSequence REQUEST_ID = HttpHeaders.createOptimized("X-Request-Id");
  private static final CharSequence TYPE_OPTIONS =
      HttpHeaders.createOptimized("X-Content-Type-Options");
  private static final CharSequence NO_SNIFFING = HttpHeaders.createOptimized("nosniff");

  /** The most that a blob store reads at a time. */
  private static final int STREAMED_CHUNK = 512 * 1024;

  private final Vertx vertx;
  private final HttpServerRequest request;
  private final Map<String, String> pathParameters;
  private final Connection connection;
  private final ResponseBody output;
  private final RequestBody body;
  private final String id;
  private final RequestTrace trace;
  private @Nullable String query;
  private @Nullable Parameters parameters;
  private List<String> alsoIgnored = List.of();
  private @Nullable Instant expiry;
  private @Nullable Runnable releaseStream;
  private Rights rights = Rights.NONE;
  private boolean shareable = true;
  private boolean signed;
  private boolean ended;
  private volatile boolean gone;

  Call(
      Vertx vertx,
      HttpServerRequest request,
      Map<String, String> pathParameters,
      Connection connection,
      RequestTrace trace) {
    this.trace = trace;
    this.vertx = vertx;
    this.request = request;
    this.pathParameters = pathParameters;
    this.connection = connection;
    this.query = request.query();
    this.output = new ResponseBody(vertx, request.response(), connection);
    this.body = new RequestBody(vertx, request, connection);
    String offered = request.getHeader(REQUEST_ID);
    this.id =
        offered != null && SAFE_ID.matcher(offered).matches()
            ? offered
            : HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());
    request.response().putHeader(REQUEST_ID, id).putHeader(TYPE_OPTIONS, NO_SNIFFING);
  }

  @Override
  public String requestId() {
    return id;
  }

  @Override
  public RequestTrace trace() {
    return trace;
  }

  public HttpServerRequest request() {
    return request;
  }

  public HttpServerResponse response() {
    return request.response();
  }

  public RequestBody body() {
    return body;
  }

  public String pathParameter(String name) {
    return requireNonNull(pathParameters.get(name), name);
  }

  public @Nullable String header(String name) {
    return request().getHeader(name);
  }

  /** Parses the parameters anew each time, on any thread, as the access check left them. */
  public Supplier<Parameters> freshParameters() {
    String counted = query;
    boolean withExpiry = signed;
    return () -> {
      Parameters fresh = Parameters.parse(counted);
      if (withExpiry) {
        SignedUrl.expiry(fresh);
      }
      return fresh;
    };
  }

  public Parameters parameters() {
    if (parameters == null) {
      parameters = Parameters.parse(query);
    }
    return parameters;
  }

  /** For a route that reads its parameters elsewhere, or has none. */
  public void useParameters(Parameters alreadyRead) {
    parameters = alreadyRead;
  }

  /** Only the first part of the query counts. The rest is named as ignored. */
  void countOnly(String counted, String rest) {
    query = counted;
    parameters = null;
    ignore(Parameters.parse(rest).ignored());
  }

  /** No cache may keep the answer beyond the signature's expiry. */
  void signed(@Nullable Instant until) {
    signed = true;
    expiry = until;
  }

  void admit(Identity identity, boolean seesPublic) {
    rights = new Rights(identity, seesPublic, expiry != null);
  }

  public Identity identity() {
    return rights.identity();
  }

  @Override
  public Sight sightIn(String space) {
    return rights.sightIn(space);
  }

  void keepPrivate() {
    shareable = false;
  }

  /** For an answer that is good for this long. */
  public String cacheControl(Duration age) {
    long seconds = age.toSeconds();
    if (expiry != null) {
      seconds = Math.clamp(Duration.between(Instant.now(), expiry).toSeconds(), 0, seconds);
    }
    return (shareable ? "public, max-age=" : "private, max-age=") + seconds;
  }

  /** Adds to {@code Tintype-Ignored} names that were not query parameters. */
  public void ignore(Collection<String> names) {
    if (!names.isEmpty()) {
      alsoIgnored = Stream.concat(alsoIgnored.stream(), names.stream()).toList();
    }
  }

  @Override
  public boolean isGone() {
    return gone;
  }

  /**
   * Counts an HTTP/2 request beside others against the bound on memory until it ends, or throws.
   */
  void countStream() {
    if (connection.hasOtherStreams()) {
      releaseStream =
          connection
              .holdRequest(request.uri(), request.headers())
              .orElseThrow(
                  () -> new Problem(ErrorCode.OVERLOADED, "Too many requests are under way."));
    }
  }

  /** Acts, and is true, only the first time. */
  boolean end() {
    if (ended) {
      return false;
    }
    ended = true;
    if (releaseStream != null) {
      releaseStream.run();
    }
    connection.requestEnded();
    return true;
  }

  void connectionLost() {
    gone = true;
    body.connectionLost();
    output.connectionLost();
  }

  /** Keeps the caller waiting. Meanwhile its connection is among the first to make room. */
  Future<Void> holdBack(Duration delay) {
    connection.peerWaitBegan();
    return vertx
        .timer(delay.toMillis(), TimeUnit.MILLISECONDS)
        .andThen(_ -> connection.peerWaitEnded());
  }

  public Future<Void> json(int status, JsonObject json) {
    return send(status, "application/json", json.toBuffer());
  }

  public Future<Void> empty(int status) {
    begin(status);
    return output.write(NOTHING, true);
  }

  /** The array is shared with the reader, not copied, so it must never change. */
  public Future<Void> send(int status, String contentType, byte[] content) {
    return send(status, contentType, SharedBuffers.over(content), content);
  }

  public Future<Void> send(int status, String contentType, Buffer content) {
    return send(status, contentType, content, content);
  }

  private Future<Void> send(int status, String contentType, Buffer content, Object shared) {
    if (isHead() || content.length() <= ResponseBody.SLICE) {
      begin(status, contentType, content.length());
      return output.write(isHead() ? NOTHING : content, true);
    }
    // JSON may report a change that has been made, which a refusal would hide.
    Runnable release = output.hold(shared, content.length(), contentType.endsWith("json"));
    return Async.attempt(
            () -> {
              begin(status, contentType, content.length());
              return output.write(content, true);
            })
        .andThen(_ -> release.run());
  }

  /** Sends what {@code source} writes, as fast as the peer reads. A HEAD skips the source. */
  public Future<Void> stream(
      int status, String contentType, long length, Function<ChunkSink, Future<Void>> source) {
    if (isHead() || length == 0) {
      begin(status, contentType, length);
      return output.write(NOTHING, true);
    }
    Runnable release = output.hold(this, Math.min(length, STREAMED_CHUNK), false);
    // The last chunk ends the response, since a peer may hang up as soon as it has every byte.
    AtomicLong left = new AtomicLong(length);
    return Async.attempt(
            () -> {
              begin(status, contentType, length);
              return source.apply(
                  chunk -> output.write(chunk, left.addAndGet(-chunk.length()) <= 0));
            })
        .andThen(_ -> release.run());
  }

  private boolean isHead() {
    return request().method().equals(HttpMethod.HEAD);
  }

  private void begin(int status, String contentType, long length) {
    begin(status);
    response()
        .putHeader(HttpHeaders.CONTENT_TYPE, contentType)
        .putHeader(HttpHeaders.CONTENT_LENGTH, Long.toString(length));
  }

  private void begin(int status) {
    response().setStatusCode(status);
    body.discardRest();
    // After a failure, some parameters are unread only because reading stopped early.
    if (status < 400) {
      nameIgnored();
      logNamesRead(parameters());
    }
  }

  /** Names only. The API reference is checked against this line. */
  public static void logNamesRead(Parameters parameters) {
    if (LOG.isTraceEnabled()) {
      LOG.trace("Read the parameters {}", parameters.namesRead());
    }
  }

  private void nameIgnored() {
    List<String> unread = parameters().ignored();
    if (!unread.isEmpty() || !alsoIgnored.isEmpty()) {
      response()
          .putHeader(
              "Tintype-Ignored",
              Stream.concat(unread.stream(), alsoIgnored.stream())
                  .distinct()
                  .limit(MAX_IGNORED_NAMES)
                  .map(UrlText::encode)
                  .map(name -> name.substring(0, Math.min(name.length(), MAX_IGNORED_LENGTH)))
                  .collect(Collectors.joining(", ")));
    }
  }
}
