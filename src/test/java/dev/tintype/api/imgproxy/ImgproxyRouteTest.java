package dev.tintype.api.imgproxy;

import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.YELLOW;
import static dev.tintype.imaging.TestImages.assertColor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.NodeTools;
import dev.tintype.Reply;
import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.imaging.TestAnimations;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** URLs from imgproxy's own client, and others under a trusted word. */
class ImgproxyRouteTest {
  private static final String KEY = "a1".repeat(16);
  private static final String SALT = "b2".repeat(16);
  private static final String CIPHER_KEY = "c3".repeat(32);

  private static TestOrigin origin;
  private static TestService service;
  private static JsonObject made;

  @BeforeAll
  static void start() throws Exception {
    origin =
        new TestOrigin()
            .serve("/open/photo.png", TestImages.png(TestImages.quadrants(120, 80)))
            .serve("/open/mark.png", TestImages.png(TestImages.solid(8, 8, WHITE)))
            .serve(
                "/open/framed.png",
                TestImages.png(
                    TestImages.paint(60, 60, (x, y) -> x >= 10 && x < 40 && y >= 20 ? BLUE : RED)))
            .serve("/open/text", "no image".getBytes(UTF_8))
            .fail("/open/denied", 401)
            .fail("/open/down", 500);
    byte[] mark = TestImages.png(TestImages.solid(10, 10, BLACK));
    service =
        TestService.start(
            "TINTYPE_IMGPROXY_PATH=/",
            "IMGPROXY_KEY=00," + KEY,
            "IMGPROXY_SALT=11," + SALT,
            "IMGPROXY_TRUSTED_SIGNATURES=ours",
            "IMGPROXY_SOURCE_URL_ENCRYPTION_KEY=" + CIPHER_KEY,
            "IMGPROXY_ALLOWED_SOURCES=" + origin.url("/open/"),
            "IMGPROXY_ALLOW_LOOPBACK_SOURCE_ADDRESSES=true",
            "IMGPROXY_AUTO_WEBP=true",
            "IMGPROXY_ALLOW_SECURITY_OPTIONS=true",
            "IMGPROXY_WATERMARK_DATA=" + Base64.getEncoder().encodeToString(mark));
    made =
        new JsonObject(
            NodeTools.run(
                "imgproxy",
                "urls.js",
                origin.url("/open/photo.png"),
                origin.url("/open/mark.png"),
                KEY,
                SALT,
                CIPHER_KEY));
  }

  @AfterAll
  static void stop() {
    service.close();
    origin.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"base64", "plain", "encrypted"})
  void sources_inEachForm_areServedOnlyAsSigned(String form) {
    TestImages.assertQuadrants(image(form, 60, 40), 2);
    service.get(made.getString(form).replace(":60", ":61")).expect(403);
  }

  @Test
  void headers_areImgproxys() {
    Reply reply = client("bare").expect(200);
    assertThat(reply.header("Cache-Control")).isEqualTo("max-age=31536000, public");
    assertThat(reply.header("Content-Disposition")).isEqualTo("inline; filename=\"photo.png\"");
    assertThat(reply.header("Vary")).isEqualTo("Accept");
    assertThat(reply.header("Tintype-Ignored")).isNull();
    service
        .get(made.getString("bare") + "?a=%25ff", "If-None-Match", reply.header("ETag"))
        .expect(304);
    assertThat(
            service.send("HEAD", made.getString("bare"), null).expect(200).header("Content-Length"))
        .isEqualTo(reply.header("Content-Length"));
    assertThat(client("saved").header("Content-Disposition"))
        .isEqualTo("attachment; filename=\"report.jpg\"");
    assertThat(trusted("fn:a%22%0D%0Ab", "photo.png").header("Content-Disposition"))
        .startsWith("inline; filename=\"a_b.png\"");
    assertThat(
            trusted("exp:" + (Instant.now().getEpochSecond() + 60), "photo.png")
                .header("Cache-Control"))
        .matches("max-age=(60|5\\d), public");
    assertThat(service.get("/health").text()).isEqualTo("imgproxy is running");
  }

  @Test
  void format_isNegotiatedUnlessNamed() {
    assertThat(service.get(made.getString("bare"), "Accept", "image/webp").header("Content-Type"))
        .isEqualTo("image/webp");
    assertThat(service.get(made.getString("saved"), "Accept", "image/webp").header("Content-Type"))
        .isEqualTo("image/jpeg");
    assertThat(trusted("f:bmp", "photo.png").expect(200).header("Tintype-Ignored"))
        .isEqualTo("format");
    assertThat(trusted("f:jpg/mb:1", "photo.png").expect(200).bytes().length)
        .isLessThan(trusted("f:jpg", "photo.png").bytes().length);
  }

  @Test
  void cuts_takeTheRightPixels() {
    BufferedImage west = image("fillWest", 20, 40);
    assertColor(west, 18, 5, RED, 2);
    assertColor(west, 18, 35, BLUE, 2);
    assertColor(image("turnedCrop", 30, 50), 1, 48, RED, 2);
    assertColor(trusted("fl:1:1", "photo.png").image(), 1, 1, YELLOW, 0);
    assertThat(TestImages.size(trusted("rs:fill:20:20/g:sm/c:50:50", "photo.png").image()))
        .isEqualTo(new Size(20, 20));
    BufferedImage trimmed = trusted("t:10", "framed.png").image();
    assertThat(TestImages.size(trimmed)).isEqualTo(new Size(30, 40));
    assertColor(trimmed, 0, 0, BLUE, 0);
  }

  @Test
  void addedRoom_hasItsPlaceAndColor() {
    BufferedImage extended = image("extended", 146, 104);
    assertColor(extended, 18, 21, BLACK, 0);
    assertColor(extended, 19, 20, BLACK, 0);
    assertColor(extended, 19, 21, RED, 0);
    assertThat(image("clearPadding", 140, 100).getRGB(5, 5) >>> 24).isZero();
    assertColor(trusted("pd:20/f:jpg", "photo.png").image(), 2, 2, WHITE, 3);
    assertColor(trusted("pd:20/bg:0f8", "photo.png").image(), 2, 2, 0xff00ff88, 0);
  }

  @Test
  void effects_changeTheColors() {
    assertColor(image("grey", 120, 80), 5, 5, 0xff363636, 2);
    assertColor(image("duotone", 120, 80), 5, 5, BLUE, 1);
    assertColor(image("pixelated", 120, 80), 5, 5, 0xff808040, 3);
  }

  @Test
  void watermarks_arePlacedTiledAndScaled() {
    BufferedImage marked = image("marked", 120, 80);
    assertColor(marked, 106, 68, BLACK, 0);
    assertColor(marked, 116, 77, YELLOW, 0);
    BufferedImage tiled = image("tiled", 120, 80);
    assertColor(tiled, 15, 15, BLACK, 0);
    assertColor(tiled, 25, 15, RED, 0);
    BufferedImage byUrl = image("markByUrl", 120, 80);
    assertColor(byUrl, 78, 22, WHITE, 1);
    assertColor(byUrl, 82, 22, GREEN, 0);
  }

  @Test
  void unsupportedOptions_areNamedOrRefused() {
    assertThat(client("ignoring").expect(200).header("Tintype-Ignored").split(", ", -1))
        .containsExactlyInAnyOrder("dpi", "raw", "auto_rotate");
    assertThat(client("redacted").expect(422).text()).contains("blur_detections");
  }

  @Test
  void failures_haveImgproxysStatuses() {
    assertThat(client("expired").expect(404).header("Content-Type")).startsWith("text/plain");
    trusted("w:5", "missing").expect(404);
    trusted("w:5", "denied").expect(401);
    trusted("w:5", "down").expect(502);
    trusted("w:5", "text").expect(422);
    trusted("f:svg", "photo.png").expect(422);
    trusted("msr:0.001", "photo.png").expect(422);
    trusted("w:9000/el:1", "photo.png").expect(422);
  }

  @Test
  void sourcesAndWatermarks_keepToTheAllowedPrefixes() {
    service.get("/ours/plain/" + origin.url("/closed.png")).expect(404);
    String closed =
        Base64.getUrlEncoder().encodeToString(origin.url("/closed.png").getBytes(UTF_8));
    trusted("wm:1/wmu:" + closed, "photo.png").expect(404);
    trusted("fiu:" + closed, "missing").expect(404);
    assertThat(origin.requests("/closed.png")).isEmpty();
  }

  @Test
  void plainResizes_shareResultsWithTintypesOwn() {
    String record = service.upload(TestImages.jpeg(TestImages.noise(301, 200, 1)));
    String source = "/plain/tintype://" + record.substring(record.lastIndexOf('/') + 1);
    Map.of(
            "w:100",
            "w=100",
            "rs:fill:50:50",
            "w=50&h=50&fit=cover",
            "rs:fill:90:20/g:so",
            "w=90&h=20&fit=cover&gravity=south")
        .forEach(
            (options, query) ->
                assertThat(service.get("/ours/" + options + source).expect(200).header("ETag"))
                    .as(options)
                    .isEqualTo(
                        service.get(record + "/render?" + query).expect(200).header("ETag")));
  }

  @Test
  void animations_areStillUnlessFramesAreAllowed() throws IOException {
    Region all = new Region(0, 0, 20, 20);
    origin.serve(
        "/open/a.gif",
        TestAnimations.gif(
            all.size(),
            0,
            List.of(
                new TestAnimations.Patch(all, RED, 100),
                new TestAnimations.Patch(all, BLUE, 100))));
    assertThat(TestAnimations.play(trusted("w:10", "a.gif").bytes()).frames()).hasSize(1);
    assertThat(TestAnimations.play(trusted("w:10/maf:9", "a.gif").bytes()).frames()).hasSize(2);
  }

  private static Reply client(String name) {
    return service.get(made.getString(name));
  }

  private static BufferedImage image(String name, int width, int height) {
    BufferedImage image = client(name).image();
    assertThat(TestImages.size(image)).isEqualTo(new Size(width, height));
    return image;
  }

  private static Reply trusted(String options, String file) {
    return service.get("/ours/" + options + "/plain/" + origin.url("/open/" + file));
  }
}
