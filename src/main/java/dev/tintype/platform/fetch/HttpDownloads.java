package dev.tintype.platform.fetch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.work.Permits;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.WorkerExecutor;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import java.net.InetAddress;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Conditional GETs that follow redirects, check each address, and send nothing of a caller's. */
public final class HttpDownloads {
  public static final int CONNECTIONS_A_HOST = 16;

  /** For all hosts that callers name. Those of the operator's sources do not count. */
  private static final int OPEN_DOWNLOADS = 256;

  private static final int MAX_REDIRECTS = 5;
  private static final int LOOKUP_THREADS = 32;
  private static final int MAX_VALIDATOR = 256;

  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  /** One of the two. */
  private record Step(Optional<Fetched> file, String redirect) {}

  private final Vertx vertx;
  private final SourceConnections connections;
  private final WorkerExecutor lookups;

  /** Apart, so that slow names of callers do not hold up the operator's sources. */
  private final WorkerExecutor homeLookups;

  private final FetchLimits limits;
  private final HttpBodies bodies;
  private final Permits open;

  /** A host's places are kept for as long as a download has or awaits one. */
  private final LoadingCache<String, Permits> hosts;

  public HttpDownloads(Vertx vertx, FetchLimits limits) {
    this.vertx = vertx;
    this.limits = limits;
    this.bodies = new HttpBodies(vertx, limits);
    this.open = limits.places(OPEN_DOWNLOADS);
    this.hosts =
        Caffeine.newBuilder()
            .weakValues()
            .executor(Runnable::run)
            .build(_ -> limits.places(CONNECTIONS_A_HOST));
    this.lookups = vertx.createSharedWorkerExecutor("tintype-lookup", LOOKUP_THREADS);
    this.homeLookups =
        vertx.createSharedWorkerExecutor("tintype-source-lookup", CONNECTIONS_A_HOST);
    this.connections = new SourceConnections(vertx, limits.timeout());
  }

  /** For a URL that the operator's settings made. The rules hold for redirects to other servers. */
  public Fetcher trusted(WebUrl url, List<UrlRules> rules) {
    return fetcher(url, Optional.of(url), rules);
  }

  /** For a caller's URL. Throws unless the rules allow it. */
  public Fetcher checked(WebUrl url, UrlRules rules) {
    if (!rules.allows(url)) {
      throw new Problem(
          ErrorCode.SOURCE_NOT_ALLOWED, "The URL is not among those that this server may fetch.");
    }
    return fetcher(url, Optional.empty(), List.of(rules));
  }

  private Fetcher fetcher(WebUrl url, Optional<WebUrl> home, List<UrlRules> rules) {
    return (known, sink, caller) ->
        Deadline.run(
            vertx,
            limits.timeout(),
            caller,
            deadline ->
                follow(
                    url,
                    new Download(
                        home,
                        rules,
                        known,
                        deadline.guard(sink),
                        deadline,
                        _ -> Optional.empty())));
  }

  Future<Fetched> follow(WebUrl url, Download download) {
    return follow(url, 0, download);
  }

  private Future<Fetched> follow(WebUrl url, int redirects, Download download) {
    return hosts
        .get(url.origin())
        .with(
            1,
            download.deadline(),
            () ->
                download.isHome(url)
                    ? exchange(url, download)
                    : open.with(1, download.deadline(), () -> exchange(url, download)))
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
        .filter(url -> download.rulesFor(url).isPresent())
        .orElseThrow(
            () ->
                new Problem(
                    ErrorCode.SOURCE_NOT_ALLOWED,
                    "The source redirected to a URL that this server may not fetch."));
  }

  private Future<Step> exchange(WebUrl url, Download download) {
    SourceConnections.Get<Step> get =
        new SourceConnections.Get<>(
            headers(url, download), download.deadline(), response -> read(response, download));
    return routes(url, download).compose(routes -> connections.send(routes, get));
  }

  /** The name is looked up once, and even a proxy is sent to the addresses that were checked. */
  private Future<List<Route>> routes(WebUrl url, Download download) {
    UrlRules rules = download.rulesFor(url).orElseThrow();
    Optional<WebUrl> proxy = rules.proxies().of(url);
    boolean home = download.isHome(url);
    if (home && proxy.isPresent()) {
      return Future.succeededFuture(List.of(new Route(url, url.host(), proxy)));
    }
    // A lookup cannot be broken off, so it keeps its place, which bounds the threads' queue.
    return (home ? homeLookups : lookups)
        .executeBlocking(
            () -> {
              download.deadline().check();
              List<InetAddress> found = List.of(InetAddress.getAllByName(url.host()));
              return (home ? found : rules.check(found))
                  .stream()
                      .map(address -> new Route(url, address.getHostAddress(), proxy))
                      .toList();
            },
            false);
  }

  private static Map<String, String> headers(WebUrl url, Download download) {
    Map<String, String> headers = new LinkedHashMap<>();
    headers.put("User-Agent", "Tintype");
    headers.put("Accept", "*/*");
    headers.put("Accept-Encoding", "identity");
    download
        .home()
        .filter(url::isOnServerOf)
        .flatMap(WebUrl::basicAuthorization)
        .ifPresent(value -> headers.put("Authorization", value));
    FileVersion known = download.known();
    if (!known.etag().isEmpty()) {
      headers.put("If-None-Match", known.etag());
    } else if (!known.lastModified().isEmpty()) {
      headers.put("If-Modified-Since", known.lastModified());
    }
    return headers;
  }

  private Future<Step> read(HttpClientResponse response, Download download) {
    Optional<Future<Throwable>> refusal = download.refusals().apply(response);
    if (refusal.isPresent()) {
      return refusal.get().compose(Future::failedFuture);
    }
    int status = response.statusCode();
    String location = response.getHeader(HttpHeaders.LOCATION);
    if (REDIRECTS.contains(status) && location != null) {
      // Its body might never end.
      response.request().reset();
      return Future.succeededFuture(new Step(Optional.empty(), location));
    }
    boolean unchanged = status == 304 && !download.known().equals(FileVersion.UNKNOWN);
    if (status != 200 && status != 206 && !unchanged) {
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
