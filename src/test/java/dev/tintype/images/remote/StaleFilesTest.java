package dev.tintype.images.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.Reply;
import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.TestImages;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What two replicas keep of a source's files, and what they let other caches keep. */
class StaleFilesTest {
  private static final byte[] RED = TestImages.png(TestImages.solid(40, 30, TestImages.RED));
  private static final byte[] BLUE = TestImages.png(TestImages.solid(40, 30, TestImages.BLUE));
  private static final String WEB = "/v1/sources/web/";
  private static final String CONTROL = "Cache-Control";

  private static TestOrigin origin;
  private static TestService first;

  /** It passes the source's header on, on imgproxy's URLs. */
  private static TestService second;

  @BeforeAll
  static void start() {
    origin = new TestOrigin();
    String database = "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase();
    first = start(database, "TINTYPE_THUMBOR_PATH=/thumbor");
    second = start(database, "IMGPROXY_CACHE_CONTROL_PASSTHROUGH=true");
  }

  private static TestService start(String database, String setting) {
    return TestService.start(
        database,
        setting,
        "TINTYPE_STORAGE=postgres",
        "TINTYPE_THUMBOR_UNSAFE=true",
        "TINTYPE_SOURCE_WEB=" + origin.url("/"),
        "TINTYPE_FETCH_ALLOW=" + origin.url("/"),
        "TINTYPE_FETCH_NETWORKS=127.0.0.1",
        "IMGPROXY_ALLOWED_SOURCES=" + origin.url("/"),
        "TINTYPE_IMGPROXY_PATH=/imgproxy");
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
    origin.close();
  }

  @ParameterizedTest
  @CsvSource({
    "race/a.png, race/a.png, 200",
    "race/b/c.png, race/, 200",
    "race/d.png, race/d.png, 404"
  })
  void purge_onAnotherReplica_winsOverADownloadUnderWay(String file, String purged, int status)
      throws InterruptedException {
    byte[] old = TestImages.png(TestImages.solid(50 + file.hashCode() % 20, 30, TestImages.RED));
    CountDownLatch asked = new CountDownLatch(1);
    CountDownLatch purgeAnswered = new CountDownLatch(1);
    origin.on(
        "/" + file,
        exchange -> {
          asked.countDown();
          purgeAnswered.await();
          if (status == 200) {
            TestOrigin.send(exchange, old);
          } else {
            exchange.sendResponseHeaders(status, -1);
          }
        });
    CompletableFuture<Reply> early = first.sendAsync("GET", WEB + file, null);
    asked.await();

    origin.serve("/" + file, BLUE);
    second.delete(WEB + purged).expect(204);
    purgeAnswered.countDown();

    assertThat(color(early.join())).isEqualTo(TestImages.BLUE);
    assertThat(color(second.get(WEB + file + "?w=20"))).isEqualTo(TestImages.BLUE);
    assertThat(first.files("")).noneMatch(path -> path.toString().contains(Sha256.hex(old)));
    assertThat(first.sql("select from remote_files where sha256 = '" + Sha256.hex(old) + "'"))
        .isEmpty();
  }

  @Test
  void purgeOfAFolder_takesAllBelowIt_byAnyRoute_andNothingBeside() {
    List<String> below = List.of("shop/é 1/a.png", "shop/é 1/deep/b.png");
    List<String> beside = List.of("shop/é 10/a.png", "shop/a.png");
    String byUrl = "/v1/fetch?url=" + UrlText.encode(origin.url("/shop/%c3%a9%201/a.png?v=a/b"));
    Function<String, String> url = file -> WEB + file.replace("é ", "%C3%A9%20");
    for (String file : Stream.concat(below.stream(), beside.stream()).toList()) {
      origin.serve("/" + file, RED);
      second.get(url.apply(file)).expect(200);
    }
    second.get(byUrl).expect(200);
    Stream.concat(below.stream(), beside.stream()).forEach(file -> origin.serve("/" + file, BLUE));

    first.delete(url.apply("shop/é 1/")).expect(204);

    for (String file : below) {
      assertThat(color(first.get(url.apply(file)))).isEqualTo(TestImages.BLUE);
      await().until(() -> color(second.get(url.apply(file))) == TestImages.BLUE);
    }
    assertThat(color(first.get(byUrl))).isEqualTo(TestImages.BLUE);
    beside.forEach(file -> assertThat(color(first.get(url.apply(file)))).isEqualTo(TestImages.RED));
    first.delete(WEB).expect(204);
    assertThat(color(first.get(WEB + "shop/a.png"))).isEqualTo(TestImages.BLUE);
  }

  @Test
  void newCacheBuster_seesTheSourceAsItIsNow_andAKnownOneDoesNotAsk() {
    origin.serve("/bust.png", RED, CONTROL, "max-age=600");
    assertThat(color(first.get(imgproxy("cb:1", "bust.png")))).isEqualTo(TestImages.RED);
    origin.serve("/bust.png", BLUE, CONTROL, "max-age=600");

    Reply busted = first.get(imgproxy("cb:2", "bust.png"));
    assertThat(color(busted)).isEqualTo(TestImages.BLUE);
    assertThat(busted.header(CONTROL)).isEqualTo("max-age=31536000, public");
    second.get(imgproxy("cb:2/w:20", "bust.png")).expect(200);
    assertThat(origin.requests("/bust.png")).hasSize(2);

    origin.fail("/bust.png", 500);
    assertThat(first.get(imgproxy("cb:3", "bust.png")).expect(200).header(CONTROL))
        .isEqualTo("max-age=0, public");
    origin.fail("/bust.png", 404);
    first.get(imgproxy("cb:4", "bust.png")).expect(404);
    origin.serve("/bust.png", RED);
    assertThat(color(first.get(imgproxy("cb:5", "bust.png")))).isEqualTo(TestImages.RED);
  }

  @Test
  void filePastItsLifetime_getsNoLongOne_inAnySyntax() {
    origin.serve("/old.png", RED, CONTROL, "max-age=1");
    origin.serve("/new.png", BLUE, CONTROL, "max-age=600");
    first.get(WEB + "old.png").expect(200);
    origin.fail("/old.png", 503);

    await().until(() -> first.get(imgproxy("w:9", "old.png")).header(CONTROL).contains("age=0,"));

    assertThat(first.get(WEB + "old.png").header(CONTROL)).isEqualTo("public, max-age=0");
    assertThat(second.get(imgproxy("w:9", "old.png")).header(CONTROL))
        .isEqualTo("max-age=0, public");
    for (String path :
        List.of(
            "max_age(9000)/" + origin.url("/old.png"),
            "watermark(" + origin.url("/old.png") + ",0,0,0)/" + origin.url("/new.png"))) {
      assertThat(first.get("/thumbor/unsafe/filters:" + path).expect(200).header(CONTROL))
          .isEqualTo("max-age=0,public");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "private | private, max-age=3\\d{3}",
        "private, max-age=600 | private, max-age=[56]\\d\\d",
        "no-store | private, no-store",
        "public, max-age=99999999, immutable | public, max-age=86400",
        "private=\"Set-Cookie\", max-age=60 | public, max-age=\\d\\d",
        "max-age=60, must-revalidate | public, max-age=\\d\\d, must-revalidate"
      })
  void sourcesHeader_restrictsOwnRoutes_andIsPassedThroughAsItIs(String given, String own) {
    String file = "header" + given.hashCode() + ".png";
    origin.serve("/" + file, RED, CONTROL, given);

    Reply reply = first.get(WEB + file).expect(200);

    assertThat(reply.header(CONTROL)).matches(own);
    assertThat(
            second
                .get(WEB + file, "If-None-Match", reply.header("ETag"))
                .expect(304)
                .header(CONTROL))
        .matches(own);
    assertThat(second.get(imgproxy("w:20", file)).header(CONTROL)).isEqualTo(given);
    assertThat(
            first
                .get("/thumbor/unsafe/" + origin.url("/" + file))
                .header(CONTROL)
                .contains("public"))
        .isEqualTo(own.contains("public"));
  }

  @Test
  void mustRevalidate_isNeverServedStale_unlessOnlyLifetimesCount() {
    try (TestService lenient =
        start(
            "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
            "TINTYPE_FETCH_CACHE_CONTROL=lifetime")) {
      String header = "private, max-age=0, must-revalidate";
      origin.serve("/strict.png", RED, CONTROL, header);
      first.get(WEB + "strict.png").expect(200);
      assertThat(lenient.get(WEB + "strict.png").header(CONTROL)).isEqualTo("public, max-age=0");

      origin.serve("/strict.png", BLUE, CONTROL, header);
      assertThat(color(first.get(WEB + "strict.png"))).isEqualTo(TestImages.BLUE);
      origin.fail("/strict.png", 503);

      first.get(WEB + "strict.png").expectProblem(502, "source_failed");
      assertThat(color(lenient.get(WEB + "strict.png"))).isEqualTo(TestImages.RED);
    }
  }

  @Test
  void downloadsThatNobodyWaitsFor_end_andFreeTheSourcesConnections() throws IOException {
    CountDownLatch never = new CountDownLatch(1);
    List<Socket> callers = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      origin.on("/hang" + i, _ -> never.await());
      callers.add(new Socket(InetAddress.getLoopbackAddress(), first.port()));
      String request = "GET " + WEB + "hang" + i + " HTTP/1.1\r\nHost: localhost\r\n\r\n";
      callers.getLast().getOutputStream().write(request.getBytes(UTF_8));
    }
    await().until(() -> first.sql("select from remote_downloads").size() == 40);
    double timedOut = first.metric("tintype_source_requests_total{outcome=\"timed_out\"");

    for (Socket caller : callers) {
      caller.close();
    }

    await().until(() -> first.sql("select from remote_downloads").isEmpty());
    assertThat(first.metric("tintype_source_requests_total{outcome=\"timed_out\""))
        .isEqualTo(timedOut);
    origin.serve("/after.png", RED);
    first.get(WEB + "after.png").expect(200);
  }

  @Test
  void downloadSpace_cutsTheLargestOff_andSparesWholeFiles() {
    DownloadSpace space = new DownloadSpace(100);
    DownloadSpace.Share whole = space.open();
    DownloadSpace.Share endless = space.open();
    DownloadSpace.Share small = space.open();
    whole.grow(50);
    whole.complete();
    endless.grow(45);

    small.grow(10);

    assertThat(List.of(whole.isCutOff(), endless.isCutOff(), small.isCutOff()))
        .containsExactly(false, true, false);
    assertThatThrownBy(() -> endless.grow(1)).isInstanceOf(Problem.class);
    whole.release();
    small.grow(90);
    assertThatThrownBy(() -> small.grow(1)).isInstanceOf(Problem.class);
  }

  private static String imgproxy(String options, String file) {
    return "/imgproxy/_/" + options + "/plain/" + origin.url("/" + file);
  }

  private static int color(Reply reply) {
    return reply.image().getRGB(0, 0);
  }
}
