package dev.tintype.api.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Reply;
import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Two replicas with one database, of which the second can reach no original. */
class FactsTest {
  private static final String ANALYSES = "tintype_render_seconds_count{kind=\"trim\"}";

  private static TestOrigin origin;
  private static TestService first;
  private static TestService second;

  @BeforeAll
  static void start() {
    origin = new TestOrigin();
    String[] settings = {
      "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(), "TINTYPE_SOURCE_WEB=" + origin.url("/")
    };
    first = TestService.start(settings);
    second = TestService.start(settings);
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
    origin.close();
  }

  @Test
  void knownFacts_giveA304_withoutTheOriginal() throws IOException {
    byte[] tiff = TestDocuments.tiff(framed(50), framed(30));
    origin.serve("/pages.tif", tiff);
    String query = "?page=2&trim=true&metadata=copyright&format=png";
    List<String> urls =
        List.of(first.upload(tiff) + "/render" + query, "/v1/sources/web/pages.tif" + query);

    for (String url : urls) {
      Reply made = first.get(url);
      assertThat(TestImages.size(made.image())).isEqualTo(new Size(30, 20));
      second.get(url, "If-None-Match", made.header("ETag")).expect(304);
    }

    assertThat(origin.requests("/pages.tif")).hasSize(1);
    assertThat(second.metric("tintype_render_seconds_count")).isZero();
  }

  @Test
  void equalRequests_shareOneAnalysis_whichGoesWithTheLastRecordOrFile() {
    byte[] png = TestImages.png(framed(41));
    String facts = "select from facts where sha256 = '" + Sha256.hex(png) + "'";
    String record = first.upload(png);
    origin.serve("/same.png", png);
    double before = first.metric(ANALYSES);

    IntStream.range(10, 22)
        .mapToObj(width -> first.sendAsync("GET", record + "/render?trim=true&w=" + width, null))
        .toList()
        .forEach(reply -> reply.join().expect(200));
    first.get("/v1/sources/web/same.png?trim=true").expect(200);

    assertThat(first.metric(ANALYSES)).isEqualTo(before + 1);
    first.delete(record).expect(204);
    assertThat(first.sql(facts)).hasSize(1);
    second.delete("/v1/sources/web/same.png").expect(204);
    assertThat(first.sql(facts)).isEmpty();
  }

  @Test
  void body_leavesNoFact_untilItsContentIsStored() {
    byte[] png = TestImages.png(framed(42));
    String facts = "select from facts where sha256 = '" + Sha256.hex(png) + "'";

    assertThat(first.post("/v1/transform?trim=true", png).image().getWidth()).isEqualTo(42);
    assertThat(first.sql(facts)).isEmpty();

    first.get(first.upload(png) + "/render?trim=true").expect(200);
    await().until(() -> first.sql(facts).size() == 1);
  }

  @Test
  void damagedFact_isFoundAnew() {
    byte[] png = TestImages.png(framed(43));
    origin.serve("/damaged.png", png);
    first.get("/v1/sources/web/damaged.png?trim=true").expect(200);
    first.sql("update facts set value = '{' where sha256 = '" + Sha256.hex(png) + "'");

    try (TestService third =
        TestService.start(
            "TINTYPE_DATABASE_URL=" + first.databaseUrl(),
            "TINTYPE_SOURCE_WEB=" + origin.url("/"))) {
      assertThat(third.get("/v1/sources/web/damaged.png?trim=true").image().getWidth())
          .isEqualTo(43);
    }
    assertThat(first.sql("select from facts where value = '{'")).isEmpty();
  }

  /** A red box of this width, 20 high, on white. */
  private static BufferedImage framed(int width) {
    return TestImages.paint(
        100,
        60,
        (x, y) ->
            x >= 10 && x < 10 + width && y >= 5 && y < 25 ? TestImages.RED : TestImages.WHITE);
  }
}
