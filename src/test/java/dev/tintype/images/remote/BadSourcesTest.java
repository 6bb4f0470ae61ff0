package dev.tintype.images.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import dev.tintype.Reply;
import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.platform.fetch.HttpDownloads;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Sources that misbehave, and URLs that are not allowed. Every server here is the test's own. */
class BadSourcesTest {
  private static final byte[] PICTURE = TestImages.png(TestImages.quadrants(40, 30));
  private static final String BAD = "/v1/sources/bad/";

  private static TestOrigin bad;
  private static TestOrigin other;
  private static TestService service;

  @BeforeAll
  static void start() {
    bad = new TestOrigin().serve("/fine.png", PICTURE);
    other = new TestOrigin().serve("/fine.png", PICTURE).serve("/closed.png", PICTURE);
    service =
        TestService.start(
            "TINTYPE_SOURCE_BAD=" + bad.url("/").replace("//", "//me:hunter2@"),
            "TINTYPE_SOURCE_GOOD=" + other.url("/"),
            "TINTYPE_FETCH_ALLOW=" + other.url("/fine.png") + "," + other.url("/hop"),
            "TINTYPE_FETCH_NETWORKS=127.0.0.0/8",
            "TINTYPE_FETCH_TIMEOUT=2",
            "TINTYPE_MAX_UPLOAD_SIZE=1M");
  }

  @AfterAll
  static void stop() {
    service.close();
    bad.close();
    other.close();
  }

  @AfterEach
  void nothingIsLeft() {
    await().until(() -> service.files("tmp").isEmpty());
  }

  @Test
  void stalled_timesOutOnFewConnections_whileOtherSourcesAnswer() {
    List<CompletableFuture<Reply>> waiting = new ArrayList<>();
    for (int i = 0; i < 40; i++) {
      bad.on(
          "/slow" + i,
          exchange -> {
            exchange.sendResponseHeaders(200, 100_000);
            exchange.getResponseBody().write(Arrays.copyOf(PICTURE, 20_000));
            exchange.getResponseBody().flush();
            Thread.sleep(5000);
          });
      waiting.add(service.sendAsync("GET", BAD + "slow" + i, null));
    }
    IntSupplier asked =
        () -> IntStream.range(0, 40).map(i -> bad.requests("/slow" + i).size()).sum();
    await()
        .pollInterval(Duration.ofMillis(10))
        .until(asked::getAsInt, count -> count == HttpDownloads.CONNECTIONS_A_HOST);

    TestImages.assertQuadrants(service.get("/v1/sources/good/fine.png").image(), 0);
    waiting.forEach(reply -> reply.join().expectProblem(504, "source_timed_out"));
    service.get(BAD + "fine.png").expect(200);
    assertThat(
            service.metric("tintype_source_requests_total{outcome=\"timed_out\",source=\"bad\"}"))
        .isEqualTo(40);
  }

  @Test
  void partialContent_isTakenOnlyIfItIsTheWholeFile() {
    int size = PICTURE.length;
    partial("/whole", "bytes 0-%d/%d".formatted(size - 1, size));
    TestImages.assertQuadrants(service.get(BAD + "whole").expect(200).image(), 0);

    List<String> ranges =
        List.of(
            "bytes 0-%d/%d".formatted(size - 1, size + 1),
            "bytes 1-%d/%d".formatted(size, size + 1),
            "bytes 0-%d/%d".formatted(size, size + 1),
            "bytes 0-%d/*".formatted(size - 1),
            "");
    for (int i = 0; i < ranges.size(); i++) {
      partial("/part" + i, ranges.get(i));
      service.get(BAD + "part" + i).expectProblem(502, "source_failed");
    }
  }

  private static void partial(String path, String range) {
    bad.on(
        path,
        exchange -> {
          exchange.getResponseHeaders().add("Content-Range", range);
          exchange.sendResponseHeaders(206, PICTURE.length);
          exchange.getResponseBody().write(PICTURE);
        });
  }

  @Test
  void listedCodings_areUndone_exceptWhatABucketHasUndone() throws IOException {
    String coding = "Content-Encoding";
    ByteArrayOutputStream members = new ByteArrayOutputStream();
    members.write(gzip(Arrays.copyOf(PICTURE, 50)));
    members.write(gzip(Arrays.copyOfRange(PICTURE, 50, PICTURE.length)));
    ByteArrayOutputStream deflated = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(deflated)) {
      out.write(PICTURE);
    }
    bad.serve("/coded0", gzip(PICTURE), coding, "gzip,aws-chunked")
        .serve("/coded1", gzip(PICTURE), coding, "aws-chunked, GZIP")
        .serve("/coded2", gzip(PICTURE), coding, "aws-chunked", coding, "gzip")
        .serve("/coded3", PICTURE, coding, "aws-chunked")
        .serve("/coded4", members.toByteArray(), coding, "gzip")
        .serve("/coded5", deflated.toByteArray(), coding, "deflate")
        .serve("/brotli", PICTURE, coding, "br,aws-chunked");

    for (int i = 0; i < 6; i++) {
      TestImages.assertQuadrants(service.get(BAD + "coded" + i).expect(200).image(), 0);
    }
    service.get(BAD + "brotli").expectProblem(502, "source_failed");
  }

  @Test
  void imgproxysBase_redirectsWhereItsOwnSettingsAllow() {
    bad.redirect("/base/moved.png", other.url("/fine.png"));
    Map<List<String>, Integer> statuses =
        Map.of(
            List.of("*", "true"), 200,
            List.of("*", "false"), 404,
            List.of(bad.url("/"), "true"), 404);
    statuses.forEach(
        (allowed, status) -> {
          try (TestService imgproxy =
              TestService.start(
                  "TINTYPE_IMGPROXY_PATH=/",
                  "IMGPROXY_BASE_URL=" + bad.url("/base/"),
                  "IMGPROXY_ALLOWED_SOURCES=" + allowed.getFirst(),
                  "IMGPROXY_ALLOW_LOOPBACK_SOURCE_ADDRESSES=" + allowed.getLast())) {
            imgproxy.get("/_/plain/moved.png").expect(status);
          }
        });
  }

  @Test
  void brokenAnswers_getClearErrors() throws IOException {
    bad.on("/endless", exchange -> pour(exchange, exchange.getResponseBody()))
        .on(
            "/bomb",
            exchange ->
                TestOrigin.send(
                    exchange, gzip(Arrays.copyOf(PICTURE, 50 << 20)), "Content-Encoding", "gzip"))
        .on(
            "/huge",
            exchange -> {
              exchange.sendResponseHeaders(200, 1L << 40);
              exchange.getResponseBody().flush();
            })
        .on(
            "/short",
            exchange -> {
              exchange.sendResponseHeaders(200, 5000);
              exchange.getResponseBody().write(PICTURE);
            })
        .serve("/packed", gzip(PICTURE), "Content-Encoding", "gzip")
        .serve("/unpacked", PICTURE, "Content-Encoding", "gzip")
        .serve(
            "/page",
            "<!doctype html><html><body>Sign in".getBytes(UTF_8),
            "Content-Type",
            "image/png")
        .fail("/empty", 200)
        .fail("/error", 500);

    TestImages.assertQuadrants(service.get(BAD + "packed").image(), 0);
    for (String name : List.of("endless", "bomb", "huge")) {
      service.get(BAD + name).expectProblem(413, "file_too_large");
    }
    for (String name : List.of("short", "unpacked", "empty", "error")) {
      assertThat(service.get(BAD + name).expectProblem(502, "source_failed").encode())
          .doesNotContain("hunter2", "127.0.0.1");
    }
    assertThat(service.get(BAD + "page").expectProblem(415, "unsupported_type").getString("detail"))
        .contains("text/html");
  }

  @Test
  void redirects_areCheckedAgain_andCounted() {
    bad.redirect("/near", "fine.png")
        .redirect("/far", other.url("/fine.png"))
        .redirect("/closed", other.url("/closed.png"))
        .redirect("/file", "file:///etc/passwd")
        .redirect("/loop", "/loop");
    other.redirect("/hop", "/closed.png");

    service.get(BAD + "near").expect(200);
    service.get(BAD + "far").expect(200);
    assertThat(other.requests("/fine.png"))
        .noneMatch(request -> request.getRequestHeaders().containsKey("Authorization"));
    for (String url :
        List.of(
            BAD + "closed",
            BAD + "file",
            "/v1/fetch?url=" + other.url("/hop"),
            "/v1/fetch?url=file:///etc/passwd")) {
      service.get(url).expectProblem(403, "source_not_allowed");
    }
    assertThat(other.requests("/closed.png")).isEmpty();
    service.get(BAD + "loop").expectProblem(502, "source_failed");
    assertThat(bad.requests("/loop")).hasSize(6);
    service.get("/v1/fetch?url=/photo.png").expectInvalid("url");
  }

  @Test
  void urls_areClosedByDefault_andAStarIsOnlyPublic() {
    try (TestService open = TestService.start("TINTYPE_FETCH_ALLOW=*")) {
      for (String host : List.of("127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]")) {
        String url =
            "/v1/fetch?url=" + UrlText.encode(other.url("/never.png").replace("127.0.0.1", host));
        open.get(url).expectProblem(403, "source_not_allowed");
        TestService.shared().get(url).expectProblem(403, "source_not_allowed");
      }
    }
    assertThat(other.requests("/never.png")).isEmpty();
  }

  private static void pour(HttpExchange exchange, OutputStream body) throws IOException {
    exchange.sendResponseHeaders(200, 0);
    byte[] piece = Arrays.copyOf(PICTURE, 1 << 16);
    for (int i = 0; i < 100_000; i++) {
      body.write(piece);
    }
  }

  private static byte[] gzip(byte[] plain) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(plain);
    }
    return packed.toByteArray();
  }
}
