package dev.tintype.platform.fetch;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.work.Async;
import io.netty.handler.proxy.ProxyConnectException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Sends a GET by the first of several routes that leads to a server. */
final class SourceConnections {
  private static final int MAX_REPEATS = 2 * HttpDownloads.CONNECTIONS_A_HOST;
  private static final int MAX_ROUTES = 8;

  /** The longest wait for a connection while another route is left to try. */
  private static final long NEXT_ROUTE_MILLIS = 2000;

  /** Shorter than servers keep an idle connection, so that few are found closed. */
  private static final int KEEP_ALIVE_SECONDS = 4;

  /** How a proxy says that it did not reach the server. */
  private static final Set<Integer> NOT_REACHED = Set.of(502, 503, 504);

  record Get<T>(
      Map<String, String> headers,
      Deadline deadline,
      Function<HttpClientResponse, Future<T>> reader) {}

  /** Nothing has been read, so another route may be tried. */
  private static final class NoAnswer extends RuntimeException {
    private final Throwable reason;

    NoAnswer(Throwable reason) {
      super(null, null, false, false);
      this.reason = reason;
    }
  }

  private final HttpClient client;
  private final long timeoutMillis;

  /** Holds a connection only for as long as the client's pool does. */
  private final Set<HttpConnection> usedBefore =
      Collections.newSetFromMap(
          Caffeine.newBuilder()
              .weakKeys()
              .executor(Runnable::run)
              .<HttpConnection, Boolean>build()
              .asMap());

  /** Addresses with their ports. They are tried last, so that few downloads wait for them. */
  private final Cache<String, Boolean> dead =
      Caffeine.newBuilder()
          .maximumSize(1024)
          .expireAfterWrite(Duration.ofMinutes(1))
          .executor(Runnable::run)
          .build();

  SourceConnections(Vertx vertx, Duration timeout) {
    this.timeoutMillis = timeout.toMillis();
    this.client =
        vertx.createHttpClient(
            new HttpClientOptions()
                .setConnectTimeout(Math.clamp(timeoutMillis + 1000, 1, Integer.MAX_VALUE))
                .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
                .setMaxHeaderSize(64 * 1024)
                .setMaxChunkSize(32 * 1024)
                .setForceSni(true),
            new PoolOptions().setHttp1MaxSize(HttpDownloads.CONNECTIONS_A_HOST));
  }

  <T> Future<T> send(List<Route> routes, Get<T> get) {
    List<Route> doubtful =
        routes.stream().filter(route -> dead.getIfPresent(route.endpoint()) != null).toList();
    Stream<Route> others = routes.stream().filter(route -> !doubtful.contains(route));
    return inTurn(Stream.concat(others, doubtful.stream()).limit(MAX_ROUTES).toList(), get);
  }

  private <T> Future<T> inTurn(List<Route> routes, Get<T> get) {
    Route route = routes.getFirst();
    boolean last = routes.size() == 1;
    return exchange(route, last, get, MAX_REPEATS)
        .recover(
            failure -> {
              if (!(failure instanceof NoAnswer none)) {
                return Future.failedFuture(failure);
              }
              if (last || get.deadline().isGone()) {
                return Future.failedFuture(explain(none.reason));
              }
              dead.put(route.endpoint(), true);
              return inTurn(routes.subList(1, routes.size()), get);
            });
  }

  private static Throwable explain(Throwable reason) {
    return reason instanceof ProxyConnectException
        ? new Problem(ErrorCode.SOURCE_FAILED, "The proxy did not connect to the source.", reason)
        : reason;
  }

  /** A server may have dropped any number of the kept connections, so each is worth a repeat. */
  private <T> Future<T> exchange(Route route, boolean last, Get<T> get, int repeats) {
    get.deadline().check();
    RequestOptions options =
        route
            .options()
            .setConnectTimeout(
                last ? timeoutMillis + 1000 : Math.min(NEXT_ROUTE_MILLIS, timeoutMillis / 3));
    get.headers().forEach(options::putHeader);
    Future<HttpClientRequest> connecting = client.request(options);
    return get.deadline()
        .await(connecting)
        .onFailure(_ -> connecting.onSuccess(late -> late.exceptionHandler(_ -> {}).reset()))
        .compose(
            request -> {
              boolean kept = !usedBefore.add(request.connection());
              request.exceptionHandler(_ -> {});
              get.deadline().onPassing(request::reset);
              return request
                  .send()
                  .compose(
                      response ->
                          Async.attempt(() -> read(response, route, last, get))
                              .onFailure(_ -> request.reset()),
                      failure ->
                          kept && repeats > 0 && isDropped(failure)
                              ? exchange(route, last, get, repeats - 1)
                              : Future.failedFuture(new NoAnswer(failure)));
            },
            failure ->
                repeats > 0 && failure instanceof HttpClosedException
                    ? exchange(route, last, get, repeats - 1)
                    : Future.failedFuture(new NoAnswer(failure)));
  }

  private static boolean isDropped(Throwable failure) {
    return failure instanceof HttpClosedException || failure instanceof IOException;
  }

  private static <T> Future<T> read(
      HttpClientResponse response, Route route, boolean last, Get<T> get) {
    response.exceptionHandler(_ -> {});
    int status = response.statusCode();
    if (route.isRelayed() && status == 407) {
      throw new NoAnswer(
          new ProxyConnectException("status 407: the proxy wants other credentials"));
    }
    if (route.isRelayed() && !last && NOT_REACHED.contains(status)) {
      throw new NoAnswer(SourceStatus.problem(status));
    }
    return get.reader().apply(response);
  }
}
