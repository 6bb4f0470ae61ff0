package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.imaging.TestImages;
import io.vertx.pgclient.PgConnectOptions;
import java.time.Duration;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A replica that has lost its database. */
class KeepServingTest {
  private static final String DATABASE_UP = "tintype_dependency_up{dependency=\"database\"}";

  /** A replica stops believing what it remembers within this time, however busy it is. */
  private static final Duration NOTICED = Duration.ofSeconds(1);

  private static final Duration HEALING = Duration.ofSeconds(30);

  private final String database = TestPostgres.newDatabase();
  private final PgConnectOptions server = PgConnectOptions.fromUri(database);
  private final Relay relay = new Relay(server.getHost(), server.getPort());

  @AfterEach
  void stop() {
    relay.close();
  }

  @Test
  void silentDatabase_knownImagesAndGeneratorsAreServedUntilItIsBack() throws Exception {
    try (TestService service = start("10m")) {
      String image = known(service, 1600);
      String lasting = service.get(image + "/render?w=100").header("Cache-Control");
      await().until(() -> service.metric(DATABASE_UP) == 1);
      // Other sizes are made from the copies, and the original goes with the database.
      await().until(() -> service.metric("tintype_copies_bytes") > 0);

      relay.setSilent(true);
      Reply cached = awaitStale(service, image);
      assertThat(cached.header("Cache-Status")).contains("hit");
      assertThat(cached.header("Cache-Control")).endsWith("max-age=10").isNotEqualTo(lasting);
      TestImages.assertQuadrants(service.get(image + "/render?w=180").image(), 24);
      service.get("/v1/avatar?text=AB").expect(200);
      service.management("/readyz?check=serving").expect(200);
      await().atMost(HEALING).until(() -> service.metric(DATABASE_UP) == 0);
      service.management("/readyz").expect(503);

      TestPostgres.query(database, "delete from images");
      relay.setSilent(false);
      await().atMost(HEALING).until(() -> service.get(image + "/render?w=100").status() == 404);
      await().atMost(HEALING).until(() -> service.metric(DATABASE_UP) == 1);
    }
  }

  @Test
  void stoppedDatabase_knownImagesAreServedAndUnknownOnesRefused() {
    try (TestService service = start("10m")) {
      String image = known(service, 400);
      String unknown = service.upload(TestImages.png(TestImages.quadrants(40, 40)));

      relay.close();
      awaitStale(service, image);
      service.get(unknown + "/render?w=20").expectProblem(503, "dependency_unavailable");
    }
  }

  /** Each bound is measured on the side that a slow machine cannot break. */
  @Test
  void stoppedDatabase_knownImagesAreRefusedAfterMaxStaleAndNoSooner() {
    Duration maxStale = Duration.ofSeconds(5);
    long beforeStart = System.nanoTime();
    try (TestService service = start(maxStale.toSeconds() + "s")) {
      String image = known(service, 400);

      relay.close();
      long closed = System.nanoTime();
      await()
          .until(
              () -> {
                Duration sentAfter = since(closed);
                Reply reply = service.get(image + "/render?w=100");
                if (reply.status() == 200) {
                  assertThat(sentAfter).isLessThan(maxStale);
                  return false;
                }
                reply.expectProblem(503, "dependency_unavailable");
                return true;
              });
      assertThat(since(beforeStart)).isGreaterThan(maxStale);
    }
  }

  @Test
  void stoppedDatabase_withoutMaxStale_refusesKnownImages() throws Exception {
    try (TestService service = start("0")) {
      String image = known(service, 400);
      relay.close();
      Thread.sleep(NOTICED);
      service.get(image + "/render?w=100").expectProblem(503, "dependency_unavailable");
      service.management("/readyz?check=serving").expect(200);
      assertThat(service.management("/readyz?check=servng").expect(400).text())
          .contains("check must be serving");
    }
  }

  private TestService start(String maxStale) {
    String url =
        TestPostgres.url(new PgConnectOptions(server).setHost("127.0.0.1").setPort(relay.port()));
    return TestService.start(
        "TINTYPE_STORAGE=postgres", "TINTYPE_DATABASE_URL=" + url, "TINTYPE_MAX_STALE=" + maxStale);
  }

  private static String known(TestService service, int width) {
    String image = service.upload(TestImages.jpeg(TestImages.quadrants(width, width * 3 / 4)));
    service.get(image + "/render?w=100").expect(200);
    return image;
  }

  /** The first answer that shows the outage. None before it may fail. */
  private static Reply awaitStale(TestService service, String image) {
    return await()
        .until(
            () -> service.get(image + "/render?w=100").expect(200),
            reply -> reply.header("Cache-Control").endsWith("max-age=10"));
  }

  private static Duration since(long nanoTime) {
    return Duration.ofNanos(System.nanoTime() - nanoTime);
  }
}
