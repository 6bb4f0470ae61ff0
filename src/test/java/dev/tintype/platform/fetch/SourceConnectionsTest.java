package dev.tintype.platform.fetch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.platform.work.Abandoned;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Servers that do not answer. Every socket here is the test's own. */
class SourceConnectionsTest {
  private static final Duration TIME = Duration.ofSeconds(60);

  private final Vertx vertx = TestPostgres.VERTX;

  @Test
  void deadAddresses_arePassedOver() throws IOException {
    InetAddress loopback = InetAddress.ofLiteral("127.0.0.1");
    try (TestOrigin alive = new TestOrigin().serve("/", new byte[1]);
        Socket refusing = new Socket();
        ServerSocket silent = new ServerSocket(0, 1, loopback);
        Socket first = new Socket(loopback, silent.getLocalPort());
        Socket second = new Socket(loopback, silent.getLocalPort())) {
      // With its backlog full, a server drops further attempts without a word.
      assertThat(first.isConnected() && second.isConnected()).isTrue();
      refusing.bind(new InetSocketAddress(loopback, 0));
      List<Route> routes =
          Stream.of(
                  "http://127.0.0.1:" + refusing.getLocalPort(),
                  "http://127.0.0.1:" + silent.getLocalPort(),
                  alive.url("/"))
              .map(url -> new Route(WebUrl.parse(url).orElseThrow(), "127.0.0.1", Optional.empty()))
              .toList();
      SourceConnections connections = new SourceConnections(vertx, TIME);

      assertThat(status(connections, routes, TIME)).isEqualTo(200);
      // Too short to wait for the silent one again.
      assertThat(status(connections, routes, Duration.ofMillis(1900))).isEqualTo(200);
      assertThatThrownBy(() -> status(connections, routes.subList(0, 1), TIME))
          .hasMessageContaining("cannot be reached");
    }
  }

  @Test
  void callersThatLeave_freeTheirPlaces() {
    try (TestOrigin origin =
        new TestOrigin().on("/hang", _ -> Thread.sleep(TIME)).serve("/fine", new byte[1])) {
      HttpDownloads http = new HttpDownloads(vertx, new FetchLimits(TIME, 100));
      AtomicBoolean gone = new AtomicBoolean();
      List<Future<Fetched>> left =
          Stream.generate(() -> fetch(http, origin.url("/hang"), gone::get)).limit(40).toList();
      await().until(() -> origin.requests("/hang").size() == HttpDownloads.CONNECTIONS_A_HOST);

      gone.set(true);

      await().until(() -> left.stream().allMatch(each -> each.cause() instanceof Abandoned));
      await().until(fetch(http, origin.url("/fine"), Caller.PATIENT)::succeeded);
    }
  }

  private int status(SourceConnections connections, List<Route> routes, Duration time) {
    return vertx
        .timer(1)
        .compose(
            _ ->
                Deadline.run(
                    vertx,
                    time,
                    Caller.PATIENT,
                    deadline ->
                        connections.send(
                            routes,
                            new SourceConnections.Get<>(
                                Map.of(),
                                deadline,
                                response -> Future.succeededFuture(response.statusCode())))))
        .await();
  }

  private Future<Fetched> fetch(HttpDownloads http, String url, Caller caller) {
    UrlRules rules = new UrlRules(List.of(), new AddressRule(Networks.of()), Proxies.NONE);
    Fetcher fetcher = http.trusted(WebUrl.parse(url).orElseThrow(), List.of(rules));
    return vertx
        .timer(1)
        .compose(_ -> fetcher.fetch(FileVersion.UNKNOWN, _ -> Future.succeededFuture(), caller));
  }
}
