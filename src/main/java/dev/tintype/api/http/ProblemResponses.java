package dev.tintype.api.http;

import static java.util.Objects.requireNonNull;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.telemetry.RequestLog;
import dev.tintype.platform.work.Abandoned;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.json.JsonObject;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Sends failures as RFC 9457 problems, and counts and logs them. */
public final class ProblemResponses {
  static final String MEDIA_TYPE = "application/problem+json";

  private static final Logger LOG = LoggerFactory.getLogger(ProblemResponses.class);
  private static final List<String> SUCCESS_HEADERS =
      List.of(
          "ETag",
          "Last-Modified",
          "Expires",
          "Content-Disposition",
          "Cache-Status",
          "Tintype-Ignored");

  private record Body(String detail, @Nullable String parameter, byte[] json) {}

  /** The latest of each code. Under overload, one refusal is sent over and over. */
  private final Map<ErrorCode, Body> bodies = new ConcurrentHashMap<>();

  private final Map<ErrorCode, Counter> refusals = new EnumMap<>(ErrorCode.class);

  public ProblemResponses(MeterRegistry registry) {
    for (ErrorCode code : ErrorCode.values()) {
      refusals.put(
          code,
          Counter.builder("tintype.refusals")
              .description("Requests and uploaded files that were refused or failed")
              .tag("code", code.code())
              .register(registry));
    }
  }

  /** Whatever goes wrong, the caller gets an answer or loses its connection. */
  void send(Call call, Throwable failure) {
    try {
      answer(call, failure);
    } catch (RuntimeException e) {
      RequestLog.of(call, LOG.atError()).setCause(e).log("A problem could not be sent");
      call.body().hangUp();
    }
  }

  private void answer(Call call, Throwable failure) {
    boolean abandoned = failure instanceof Abandoned;
    if ((abandoned && call.response().headWritten())
        || (call.isGone() && !(failure instanceof Problem))) {
      call.body().hangUp();
      return;
    }
    Problem problem =
        abandoned
            ? new Problem(ErrorCode.OVERLOADED, "The work was given up. Try again.")
            : Problem.from(failure);
    recordFailure(call, problem);
    if (call.isGone()) {
      return;
    }
    if (call.response().headWritten()) {
      // Too late for a status. Breaking off is the only way to say that the body is not whole.
      call.body().hangUp();
      return;
    }
    send(call, problem, Buffer.buffer(body(problem).json())).onFailure(_ -> call.body().hangUp());
  }

  private Body body(Problem problem) {
    Body body = bodies.get(problem.code());
    if (body == null
        || !body.detail().equals(problem.detail())
        || !Objects.equals(body.parameter(), problem.parameter())) {
      body = new Body(problem.detail(), problem.parameter(), json(problem).toBuffer().getBytes());
      bodies.put(problem.code(), body);
    }
    return body;
  }

  /** Sends a problem that has been {@linkplain #record recorded}, with further members. */
  public Future<Void> send(Call call, Problem problem, JsonObject extensions) {
    call.trace().failed(problem);
    return send(call, problem, json(problem).mergeIn(extensions).toBuffer());
  }

  private static Future<Void> send(Call call, Problem problem, Buffer body) {
    HttpServerResponse response = call.response();
    dropSuccessHeaders(call);
    if (problem.code() != ErrorCode.RANGE_NOT_SATISFIABLE) {
      response.headers().remove(HttpHeaders.CONTENT_RANGE);
    }
    response.putHeader(HttpHeaders.CACHE_CONTROL, "no-store");
    if (problem.code().isTemporary() && !response.headers().contains("Retry-After")) {
      response.putHeader("Retry-After", "1");
    }
    if (problem.code() == ErrorCode.UNAUTHORIZED) {
      response.putHeader("WWW-Authenticate", "Bearer");
    }
    return call.send(problem.code().status(), MEDIA_TYPE, body);
  }

  /** Those that were set for an answer which will now not be given. */
  public static void dropSuccessHeaders(Call call) {
    SUCCESS_HEADERS.forEach(call.response().headers()::remove);
  }

  /** For a problem that is the whole request's outcome, in whatever form it is answered. */
  public void recordFailure(Call call, Problem problem) {
    record(call, problem);
    call.trace().failed(problem);
  }

  public void record(Call call, Problem problem) {
    requireNonNull(refusals.get(problem.code())).increment();
    Throwable cause = problem.getCause();
    String code = problem.code().code();
    if (problem.code() == ErrorCode.INTERNAL_ERROR) {
      RequestLog.of(call, LOG.atError()).setCause(cause).log("{}", code);
      return;
    }
    boolean ours = problem.code().status() >= 500 && cause != null;
    if (ours || LOG.isDebugEnabled()) {
      RequestLog.of(call, ours ? LOG.atWarn() : LOG.atDebug())
          .log("{}: {} {}", code, problem.detail(), cause == null ? "" : cause.toString());
    }
  }

  static JsonObject json(Problem problem) {
    JsonObject json =
        new JsonObject()
            .put("status", problem.code().status())
            .put("title", problem.code().title())
            .put("detail", problem.detail())
            .put("code", problem.code().code());
    return problem.parameter() == null ? json : json.put("parameter", problem.parameter());
  }
}
