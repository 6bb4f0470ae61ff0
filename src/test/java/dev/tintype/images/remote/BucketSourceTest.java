package dev.tintype.images.remote;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpExchange;
import dev.tintype.ServiceProcess;
import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.imaging.TestImages;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A server of the test's own that answers as S3 does when something is wrong. */
class BucketSourceTest {
  private static final byte[] PICTURE = TestImages.png(TestImages.quadrants(40, 30));
  private static final String FILES = "/v1/sources/files/";

  private static TestOrigin s3;
  private static ServiceProcess service;

  @BeforeAll
  static void start() throws IOException {
    s3 = new TestOrigin();
    service =
        ServiceProcess.start(
            "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
            "AWS_ENDPOINT_URL_S3=" + s3.url(""),
            "AWS_REGION=us-east-1",
            "AWS_ACCESS_KEY_ID=id",
            "AWS_SECRET_ACCESS_KEY=key",
            "TINTYPE_SOURCE_FILES=s3://files",
            "TINTYPE_SOURCE_MOVED=s3://moved",
            "TINTYPE_IMGPROXY_PATH=/p",
            "IMGPROXY_USE_S3=true");
  }

  @AfterAll
  static void stop() throws InterruptedException {
    service.close();
    s3.close();
  }

  @ParameterizedTest
  @CsvSource({"301,eu-west-1,true", "307,eu-west-2,true", "400,eu-west-3,true", "400,auto,false"})
  void region_isFollowed_andRemembered(int status, String region, boolean inHeader) {
    for (String key : List.of("first", "second")) {
      s3.on(
          "/moved/" + key + region,
          exchange -> {
            if (exchange.getRequestURI().getQuery().contains("/" + region + "/s3/")) {
              TestOrigin.send(exchange, PICTURE);
              return;
            }
            if (inHeader) {
              exchange.getResponseHeaders().add("X-Amz-Bucket-Region", region);
            }
            exchange.getResponseHeaders().add("Location", s3.url("/unsigned"));
            refuse(
                exchange, status, "Elsewhere", inHeader ? "" : "<Region>" + region + "</Region>");
          });
      TestImages.assertQuadrants(
          service.get("/v1/sources/moved/" + key + region).expect(200).image(), 0);
    }

    assertThat(s3.requests("/moved/first" + region)).hasSize(2);
    assertThat(s3.requests("/moved/second" + region)).hasSize(1);
  }

  @Test
  void region_thatIsNoPlainName_isNotFollowed() {
    s3.on("/files/odd", exchange -> refuse(exchange, 400, "Elsewhere", "<Region>a.b/c</Region>"));

    service.get(FILES + "odd").expectProblem(502, "source_failed");
    assertThat(s3.requests("/files/odd")).hasSize(1);
  }

  @Test
  void passingErrors_areRetried_andLastingOnesLogged() {
    AtomicInteger asked = new AtomicInteger();
    s3.on(
            "/files/busy",
            exchange -> {
              switch (asked.incrementAndGet()) {
                case 1 -> refuse(exchange, 500, "InternalError", "");
                case 2 -> exchange.sendResponseHeaders(503, -1);
                default -> TestOrigin.send(exchange, PICTURE);
              }
            })
        .on("/files/down", exchange -> refuse(exchange, 503, "SlowDown", ""))
        .on(
            "/files/shut",
            exchange -> refuse(exchange, 403, "InvalidAccessKeyId", "x".repeat(99_000)));

    TestImages.assertQuadrants(service.get(FILES + "busy").expect(200).image(), 0);
    service.get(FILES + "down").expectProblem(502, "source_failed");
    service.get(FILES + "shut").expectProblem(502, "source_failed");

    assertThat(s3.requests("/files/down")).hasSize(4);
    assertThat(s3.requests("/files/shut")).hasSize(1);
    await()
        .untilAsserted(
            () ->
                assertThat(service.log())
                    .contains("503 SlowDown for bucket files", "403 InvalidAccessKeyId")
                    .doesNotContain("X-Amz-Signature"));
  }

  @Test
  void missingBucket_isNotAMissingFile() {
    s3.on("/files/none", exchange -> refuse(exchange, 404, "NoSuchKey", ""))
        .on("/files/lost", exchange -> refuse(exchange, 404, "NoSuchBucket", ""))
        .serve("/files/known", PICTURE, "Cache-Control", "max-age=1");

    service.get(FILES + "none").expectProblem(404, "not_found");
    assertThat(service.get(FILES + "lost").expectProblem(502, "source_failed").getString("detail"))
        .isEqualTo("The source's bucket does not exist.");
    service.get("/p/_/plain/s3://files/lost").expect(502);
    await().until(() -> service.log().contains("404 NoSuchBucket for bucket files"));

    service.get(FILES + "known").expect(200);
    s3.on("/files/known", exchange -> refuse(exchange, 404, "NoSuchBucket", ""));
    await()
        .until(
            () -> {
              service.get(FILES + "known").expect(200);
              return service.log().contains("could not be checked: The source's bucket");
            });
    TestImages.assertQuadrants(service.get(FILES + "known").expect(200).image(), 0);
  }

  private static void refuse(HttpExchange exchange, int status, String code, String more)
      throws IOException {
    byte[] xml = ("<Error><Code>" + code + "</Code>" + more + "</Error>").getBytes(UTF_8);
    exchange.sendResponseHeaders(status, xml.length);
    exchange.getResponseBody().write(xml);
  }
}
