package dev.tintype.platform.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.disk.ChunkSink;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Permits;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpClosedException;
import io.vertx.core.http.HttpConnection;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.PoolOptions;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.net.SocketAddress;
import java.io.IOException;
import java.net.InetAddress;
import java.time.Instant;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Conditional GETs that follow redirects, check each address, and send nothing of a caller's. */
public final class HttpDownloads {
  public static final int CONNECTIONS_A_HOST = 16;

  /** For all hosts that callers name. Those of the operator's sources do not count. */
  private static final int OPEN_DOWNLOADS = 256;

  private static final int MAX_REDIRECTS = 5;
  private static final int MAX_REPEATS = 2 * CONNECTIONS_A_HOST;
  private static final int LOOKUP_THREADS = 32;
  private static final int MAX_VALIDATOR = 256;

  /** Shorter than servers keep an idle connection, so that few are found closed. */
  private static final int KEEP_ALIVE_SECONDS = 4;

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /**
   * @param home the operator's own URL, whose server needs no check; empty for a caller's
   */
  private record Download(
      Optional<WebUrl> home, UrlRules rules, FileVersion known, ChunkSink sink, Deadline deadline) {
    boolean isHome(WebUrl url) {
      return home.filter(url::isOnServerOf).isPresent();
    }
  }

  /** One of the two. */
  private record Step(Optional<Fetched> file, String redirect) {}

  private final Vertx vertx;
  private final HttpClient client;
  private final WorkerExecutor lookups;
  private final FetchLimits limits;
  private final HttpBodies bodies;
  private final Permits open;

  /** A host's places are kept for as long as a download has or awaits one. */
  private final LoadingCache<String, Permits> hosts;

  /** Holds a connection only for as long as the client's pool does. */
  private final Set<HttpConnection> usedBefore =
      Collections.newSetFromMap(
          Caffeine.newBuilder()
              .weakKeys()
              .executor(Runnable::run)
              .<HttpConnection, Boolean>build()
              .asMap());

  public HttpDownloads(Vertx vertx, Disk disk, Scratch scratch, FetchLimits limits) {
    this.vertx = vertx;
    this.limits = limits;
    this.bodies = new HttpBodies(vertx, disk, scratch, limits);
    this.open = limits.places(OPEN_DOWNLOADS);
    this.hosts =
        Caffeine.newBuilder()
            .weakValues()
            .executor(Runnable::run)
            .build(_ -> limits.places(CONNECTIONS_A_HOST));
    this.lookups = vertx.createSharedWorkerExecutor("tintype-lookup", LOOKUP_THREADS);
    this.client =
        vertx.createHttpClient(
            new HttpClientOptions()
                .setConnectTimeout(
                    Math.clamp(limits.timeout().toMillis() + 1000, 1, Integer.MAX_VALUE))
                .setKeepAliveTimeout(KEEP_ALIVE_SECONDS)
                .setMaxHeaderSize(64 * 1024)
                .setMaxChunkSize(32 * 1024)
                .setForceSni(true),
            new PoolOptions().setHttp1MaxSize(CONNECTIONS_A_HOST));
  }

  /** For a URL that the operator's settings made. The rules hold for redirects to other servers. */
  public Fetcher trusted(WebUrl url, UrlRules rules) {
    return fetcher(url, Optional.of(url), rules);
  }

  /** For a caller's URL. Throws unless the rules allow it. */
  public Fetcher checked(WebUrl url, UrlRules rules) {
    if (!rules.allows(url)) {
      throw new Problem(
          ErrorCode.SOURCE_NOT_ALLOWED, "The URL is not among those that this server may fetch.");
    }
    return fetcher(url, Optional.empty(), rules);
  }

  private Fetcher fetcher(WebUrl url, Optional<WebUrl> home, UrlRules rules) {
    return (known, sink, caller) ->
        Deadline.run(
            vertx,
            limits.timeout(),
            caller,
            deadline ->
                follow(url, 0, new Download(home, rules, known, deadline.guard(sink), deadline)));
  }

  private Future<Fetched> follow(WebUrl url, int redirects, Download download) {
    return hosts
        .get(url.origin())
        .with(
            1,
            download.deadline(),
            () ->
                download.isHome(url)
                    ? exchange(options(url, download), download, MAX_REPEATS)
                    : open.with(1, download.deadline(), () -> exchangeChecked(url, download)))
        .compose(
            step ->
                step.file()
                    .map(Future::succeededFuture)
                    .orElseGet(
                        () ->
                            follow(
                                next(url, step.redirect(), redirects, download),
                                redirects + 1,
                                download)));
  }

  private static WebUrl next(WebUrl from, String location, int redirects, Download download) {
    if (redirects == MAX_REDIRECTS) {
      throw new Problem(
          ErrorCode.SOURCE_FAILED, "The source redirected more than " + MAX_REDIRECTS + " times.");
    }
    return from.resolve(new String(location.strip().getBytes(ISO_8859_1), UTF_8))
        .filter(url -> download.isHome(url) || download.rules().allows(url))
        .orElseThrow(
            () ->
                new Problem(
                    ErrorCode.SOURCE_NOT_ALLOWED,
                    "The source redirected to a URL that this server may not fetch."));
  }

  /** The name is looked up once, and the connection goes to the address that was checked. */
  private Future<Step> exchangeChecked(WebUrl url, Download download) {
    return lookups
        .executeBlocking(
            () -> {
              download.deadline().check();
              InetAddress chosen =
                  download.rules().choose(List.of(InetAddress.getAllByName(url.host())));
              return SocketAddress.inetSocketAddress(url.port(), chosen.getHostAddress());
            },
            false)
        .compose(
            server -> exchange(options(url, download).setServer(server), download, MAX_REPEATS));
  }

  private static RequestOptions options(WebUrl url, Download download) {
    RequestOptions options =
        new RequestOptions()
            .setSsl(url.secure())
            .setHost(url.host())
            .setPort(url.port())
            .setURI(url.path() + url.query())
            .putHeader("User-Agent", "Tintype")
            .putHeader("Accept", "*/*")
            .putHeader("Accept-Encoding", "identity");
    String userInfo = download.isHome(url) ? download.home().orElseThrow().userInfo() : "";
    if (!userInfo.isEmpty()) {
      String pair = UrlText.decode(UrlText.asReceived(userInfo), false).orElse(userInfo);
      options.putHeader(
          "Authorization",
          "Basic "
              + Base64.getEncoder()
                  .encodeToString((pair.contains(":") ? pair : pair + ":").getBytes(UTF_8)));
    }
    FileVersion known = download.known();
    if (!known.etag().isEmpty()) {
      options.putHeader("If-None-Match", known.etag());
    } else if (!known.lastModified().isEmpty()) {
      options.putHeader("If-Modified-Since", known.lastModified());
    }
    return options;
  }

  /** A server may have dropped any number of the kept connections, so each is worth a repeat. */
  private Future<Step> exchange(RequestOptions options, Download download, int repeats) {
    download.deadline().check();
    Function<Throwable, Future<Step>> again =
        failure ->
            repeats > 0 ? exchange(options, download, repeats - 1) : Future.failedFuture(failure);
    Future<HttpClientRequest> connecting = client.request(options);
    return download
        .deadline()
        .await(connecting)
        .onFailure(_ -> connecting.onSuccess(late -> late.exceptionHandler(_ -> {}).reset()))
        .compose(
            request -> {
              boolean kept = !usedBefore.add(request.connection());
              request.exceptionHandler(_ -> {});
              download.deadline().onPassing(request::reset);
              return request
                  .send()
                  .compose(
                      response ->
                          Async.attempt(() -> read(response, download))
                              .onFailure(_ -> request.reset()),
                      failure ->
                          kept
                                  && (failure instanceof HttpClosedException
                                      || failure instanceof IOException)
                              ? again.apply(failure)
                              : Future.failedFuture(failure));
            },
            failure ->
                failure instanceof HttpClosedException
                    ? again.apply(failure)
                    : Future.failedFuture(failure));
  }

  private Future<Step> read(HttpClientResponse response, Download download) {
    response.exceptionHandler(_ -> {});
    int status = response.statusCode();
    String location = response.getHeader(HttpHeaders.LOCATION);
    if (REDIRECTS.contains(status) && location != null) {
      // Its body might never end.
      response.request().reset();
      return Future.succeededFuture(new Step(Optional.empty(), location));
    }
    boolean unchanged = status == 304 && !download.known().equals(FileVersion.UNKNOWN);
    if (status != 200 && !unchanged) {
      throw SourceStatus.problem(status);
    }
    FileVersion version =
        unchanged
            ? download.known()
            : new FileVersion(validator(response, "ETag"), validator(response, "Last-Modified"));
    Optional<Freshness> freshness =
        Freshness.of(name -> String.join(",", response.headers().getAll(name)), Instant.now());
    Step step = new Step(Optional.of(new Fetched(!unchanged, version, freshness)), "");
    return unchanged
        ? Future.succeededFuture(step)
        : bodies.transfer(response.pause(), download.sink()).map(step);
  }

  private static String validator(HttpClientResponse response, String name) {
    String value = Objects.toString(response.getHeader(name), "");
    return value.length() <= MAX_VALIDATOR && value.matches("[ -~]*") ? value : "";
  }
}
