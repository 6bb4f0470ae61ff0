package dev.tintype.images.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Commands;
import dev.tintype.ServiceProcess;
import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.imaging.TestImages;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.net.PfxOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Downloads through a proxy. Names are looked up in a file of the test's own. */
class ProxiedSourcesTest {
  private static final byte[] PICTURE = TestImages.png(TestImages.quadrants(40, 30));
  private static final String PASSWORD = "secret";
  private static final String LOGIN =
      "Basic " + Base64.getEncoder().encodeToString("me:p@ss".getBytes(UTF_8));

  @Test
  void proxy_isSentToNamesOfSources_andToCheckedAddressesOfUrls(@TempDir Path folder)
      throws Exception {
    Path store = certificate(folder);
    Path hosts =
        Files.writeString(
            folder.resolve("hosts"),
            """
            127.0.0.1 localhost direct.test
            127.0.0.2 pictures.test
            127.0.0.1 pictures.test
            127.0.0.3 closed.test
            """);
    List<String> names = new CopyOnWriteArrayList<>();
    HttpServer tls = serve(store, names);
    int port = tls.actualPort();
    String secure = "https://pictures.test:" + port;
    try (MockProxy proxy = new MockProxy(LOGIN, PICTURE, port);
        TestOrigin direct = new TestOrigin().serve("/a.png", PICTURE);
        ServiceProcess service =
            ServiceProcess.start(
                "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
                "JAVA_TOOL_OPTIONS=-Djdk.net.hosts.file=%s -Djavax.net.ssl.trustStore=%s -Djavax.net.ssl.trustStorePassword=%s"
                    .formatted(hosts, store, PASSWORD),
                "http_proxy=me:p%40ss@" + proxy.address(),
                "https_proxy=http://me:p%40ss@" + proxy.address() + "/",
                "no_proxy=.direct.test",
                "TINTYPE_SOURCE_PLAIN=http://unknown.test/own/",
                "TINTYPE_SOURCE_SECURE=" + secure + "/own/",
                "TINTYPE_FETCH_ALLOW=*",
                "TINTYPE_FETCH_NETWORKS=127.0.0.1," + MockProxy.DEAD)) {
      for (String path :
          List.of(
              "/v1/sources/plain/a.png",
              "/v1/sources/secure/a.png",
              "/v1/fetch?url=" + secure + "/b.png",
              "/v1/fetch?url=http://pictures.test/c.png",
              "/v1/fetch?url=" + direct.url("/a.png").replace("127.0.0.1", "direct.test"))) {
        TestImages.assertQuadrants(service.get(path).expect(200).image(), 0);
      }
      service.get("/v1/fetch?url=http://closed.test/a").expectProblem(403, "source_not_allowed");
      service.get("/v1/fetch?url=https://closed.test/a").expectProblem(403, "source_not_allowed");
      service.get("/v1/fetch?url=http://unknown.test/a").expectProblem(502, "source_failed");

      assertThat(proxy.seen)
          .containsExactly(
              "GET http://unknown.test/own/a.png unknown.test",
              "CONNECT pictures.test:" + port,
              "CONNECT 127.0.0.2:" + port,
              "CONNECT 127.0.0.1:" + port,
              "GET http://127.0.0.2/c.png pictures.test",
              "GET http://127.0.0.1/c.png pictures.test");
      assertThat(names).hasSize(2).containsOnly("pictures.test pictures.test:" + port + " null");
      assertThat(service.log()).doesNotContain("p%40ss", "p@ss");
    } finally {
      tls.close().await();
    }
  }

  @Test
  void proxyThatRefuses_isNamedInTheError() {
    try (MockProxy proxy = new MockProxy(LOGIN, PICTURE, 0);
        TestService service =
            TestService.start(
                "HTTP_PROXY=" + proxy.address(),
                "HTTPS_PROXY=me:wrong@" + proxy.address(),
                "TINTYPE_SOURCE_PLAIN=http://" + proxy.address(),
                "TINTYPE_SOURCE_SECURE=https://" + proxy.address())) {
      for (String source : List.of("plain", "secure")) {
        assertThat(
                service
                    .get("/v1/sources/" + source + "/a.png")
                    .expectProblem(502, "source_failed")
                    .getString("detail"))
            .contains("proxy");
      }
    }
  }

  private static Path certificate(Path folder) throws Exception {
    Path store = folder.resolve("store.p12");
    Commands.run(
        Path.of(System.getProperty("java.home"), "bin/keytool").toString(),
        "-genkeypair",
        "-keyalg",
        "EC",
        "-dname",
        "CN=pictures.test",
        "-ext",
        "san=dns:pictures.test",
        "-keystore",
        store.toString(),
        "-storepass",
        PASSWORD);
    return store;
  }

  /** Notes each request's TLS name, Host and Proxy-Authorization. */
  private static HttpServer serve(Path store, List<String> names) {
    return TestPostgres.VERTX
        .createHttpServer(
            new HttpServerOptions()
                .setSsl(true)
                .setSni(true)
                .setKeyCertOptions(
                    new PfxOptions().setPath(store.toString()).setPassword(PASSWORD)))
        .requestHandler(
            request -> {
              names.add(
                  request.connection().indicatedServerName()
                      + " "
                      + request.getHeader("Host")
                      + " "
                      + request.getHeader("Proxy-Authorization"));
              request.response().end(Buffer.buffer(PICTURE));
            })
        .listen(0, "127.0.0.1")
        .await();
  }
}
