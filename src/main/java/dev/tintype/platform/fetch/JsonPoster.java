package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.work.Async;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.net.UnknownHostException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;

/** Posts JSON to a URL that an admin chose. It follows no redirect, and reads no body. */
public final class JsonPoster {
  /** Receivers that hang must not use up the connections of another on the same server. */
  private static final int CONNECTIONS_A_HOST = 2048;

  private static final int KEEP_ALIVE_SECONDS = 2;

  private final HttpClient client;
  private final Duration timeout;

  public JsonPoster(Vertx vertx, Duration timeout) {
    this.timeout = timeout;
    this.client =
        vertx.createHttpClient(
            new HttpClientOptions()
                .setConnectTimeout((int) timeout.toMillis())
                .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
                .setForceSni(true),
            new PoolOptions().setHttp1MaxSize(CONNECTIONS_A_HOST));
  }

  /** Succeeds on a 2xx. Otherwise it fails with a {@link Problem} that holds nothing of the URL. */
  public Future<Void> post(WebUrl url, Map<String, String> headers, byte[] body) {
    RequestOptions options =
        new RequestOptions()
            .setMethod(HttpMethod.POST)
            .setSsl(url.secure())
            .setHost(url.host())
            .setPort(url.port())
            .setURI(url.path() + url.query())
            .setConnectTimeout(timeout.toMillis())
            .putHeader("User-Agent", "Tintype")
            .putHeader("Content-Type", "application/json");
    headers.forEach(options::putHeader);
    long end = System.nanoTime() + timeout.toNanos();
    return Async.attempt(() -> client.request(options))
        .compose(request -> exchange(request, body, Math.max(1, end - System.nanoTime())))
        .recover(failure -> Future.failedFuture(explain(failure)))
        .compose(
            status ->
                status / 100 == 2
                    ? Future.succeededFuture()
                    : Future.failedFuture(
                        new Problem(
                            ErrorCode.SOURCE_FAILED,
                            "The receiver answered with status " + status + ".")));
  }

  /** The status is the answer. What follows it is let pass for as long as the time lasts. */
  private static Future<Integer> exchange(HttpClientRequest request, byte[] body, long nanos) {
    request.exceptionHandler(_ -> {});
    Future<HttpClientResponse> answer = request.send(Buffer.buffer(body));
    return answer
        .compose(response -> response.exceptionHandler(_ -> {}).end())
        .timeout(nanos, TimeUnit.NANOSECONDS)
        .transform(
            whole -> {
              Future<Integer> status =
                  answer.succeeded()
                      ? Future.succeededFuture(answer.result().statusCode())
                      : Future.failedFuture(whole.cause());
              if (whole.failed()) {
                request.reset();
              }
              return status;
            });
  }

  private static Problem explain(Throwable failure) {
    String reason =
        switch (failure) {
          case TimeoutException _ -> "The receiver did not answer in time.";
          case UnknownHostException _ -> "The receiver's name has no address.";
          case SSLException _ -> "No trusted TLS connection to the receiver could be made.";
          default -> "The receiver cannot be reached, or hung up.";
        };
    return new Problem(ErrorCode.SOURCE_FAILED, reason, failure);
  }
}
