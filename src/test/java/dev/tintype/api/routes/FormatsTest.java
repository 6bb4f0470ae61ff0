package dev.tintype.api.routes;

import static dev.tintype.api.routes.TestDocuments.svg;
import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.brightness;
import static dev.tintype.imaging.TestImages.png;
import static dev.tintype.imaging.TestImages.quadrants;
import static dev.tintype.imaging.TestImages.size;
import static dev.tintype.imaging.TestImages.solid;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.vips.TestJxl;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** SVG, PDF and JPEG XL files, and pages. */
class FormatsTest {
  private static final String TYPES =
      "TINTYPE_ALLOWED_TYPES=+image/svg+xml,application/pdf,image/jxl";
  private static final String HALVES =
      svg("<path d='M0 0h10v10H0z' fill='red'/><rect x='10' width='10' height='5' fill='blue'/>");
  private static TestService vips;
  private static TestService portable;

  @BeforeAll
  static void start() {
    vips = TestService.start(TYPES);
    portable = TestService.start(TYPES, "TINTYPE_ENGINE=portable");
  }

  @AfterAll
  static void stop() {
    vips.close();
    portable.close();
  }

  @Test
  void svg_isSharpAtAnySize_andOnlyAnAttachment() {
    for (TestService service : List.of(vips, portable)) {
      JsonObject record = service.post("/v1/images", HALVES).expect(201).json();
      assertThat(size(service.get(url(record)).image())).isEqualTo(new Size(20, 10));
      BufferedImage large = service.get(url(record) + "?w=800").image();
      assertColor(large, 399, 100, RED, 0);
      assertColor(large, 400, 199, BLUE, 0);
      assertThat(large.getRGB(400, 200) >>> 24).isZero();
      BufferedImage cut = service.get(url(record) + "?crop=9,0,2,2&w=400&rotate=90").image();
      assertColor(cut, 10, 199, RED, 0);
      assertColor(cut, 10, 200, BLUE, 0);
      // The window is 7.5 pixels wide, so its shape survives only if it is not rounded.
      BufferedImage cover = service.get(url(record) + "?w=300&h=400&fit=cover").image();
      assertColor(cover, 148, 10, RED, 0);
      assertColor(cover, 151, 10, BLUE, 0);
      Reply original = service.get(record.getJsonObject("urls").getString("original"));
      assertThat(original.header("Content-Disposition")).startsWith("attachment");
      assertThat(original.header("Content-Security-Policy")).startsWith("sandbox");
      String marked = "/v1/transform?watermark=" + record.getString("id");
      assertThat(brightness(service.post(marked, png(solid(200, 200, BLACK))).image()))
          .isPositive();
    }
  }

  @Test
  void svg_readsNothingOutsideItself(@TempDir Path folder) throws IOException {
    String cover = "<rect id='a' width='20' height='10' fill='red'/>";
    try (ServerSocketChannel listener = ServerSocketChannel.open()) {
      listener
          .bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0))
          .configureBlocking(false);
      String http = "http://127.0.0.1:" + listener.socket().getLocalPort() + "/a";
      String picture =
          Files.write(folder.resolve("a.png"), png(solid(4, 4, RED))).toUri().toString();
      String drawing = Files.writeString(folder.resolve("a.svg"), svg(cover)).toUri().toString();
      String image = "<image width='20' height='10' xlink:href='%s'/>";
      String links =
          image.formatted(http)
              + image.formatted(picture)
              + image.formatted(drawing)
              + "<use href='%s#a'/><use href='%s#a'/>".formatted(http, drawing);
      String inner =
          "<!DOCTYPE svg SYSTEM '%s' [<!ENTITY f SYSTEM '%s'><!ENTITY h SYSTEM '%s'>]>"
              .formatted(http, drawing, http);
      String nested =
          data("image/svg+xml", (inner + svg("&f;&h;" + links)).getBytes(StandardCharsets.UTF_8));
      String file =
          "<?xml version='1.0'?><?xml-stylesheet href='%s'?>".formatted(http)
              + inner
              + svg(
                  "&f;&h;<style>@import url(%s);</style>".formatted(http)
                      + links
                      + image.formatted(nested)
                      + "<image width='4' height='4' href='%s'/>"
                          .formatted(data("image/png", png(solid(4, 4, GREEN)))));

      BufferedImage drawn = vips.post("/v1/transform", file).image();

      assertColor(drawn, 2, 2, GREEN, 0);
      assertThat(drawn.getRGB(10, 5) >>> 24).isZero();
      assertThat(listener.accept()).isNull();
    }
  }

  @Test
  void svg_bombs_areRefused() {
    StringBuilder entities = new StringBuilder("<!ENTITY e0 'aaaaaaaa'>");
    StringBuilder uses = new StringBuilder("<rect id='u0' width='1' height='1'/>");
    for (int i = 1; i < 10; i++) {
      entities.append("<!ENTITY e%s '%s'>".formatted(i, ("&e" + (i - 1) + ";").repeat(10)));
      uses.append("<g id='u%s'>%s</g>".formatted(i, ("<use href='#u" + (i - 1) + "'/>").repeat(6)));
    }
    for (String bomb :
        List.of(
            "<!DOCTYPE svg [" + entities + "]>" + svg("<desc>&e9;</desc>"),
            svg(uses.toString()),
            svg("<g>".repeat(500) + "</g>".repeat(500)))) {
      vips.post("/v1/transform", bomb).expectProblem(415, "unsupported_type");
    }
    byte[] huge = TestFiles.png(new Size(30_000, 30_000), 8, 2, new byte[100]);
    vips.post(
            "/v1/transform",
            svg("<image width='9' height='9' href='" + data("image/png", huge) + "'/>"))
        .expectProblem(422, "image_too_large");
  }

  @Test
  void svg_endlessDrawing_isStopped() {
    String dashes =
        "<path d='M0 5H20' stroke='red' stroke-dasharray='0.00001' stroke-linecap='round' stroke-width='9'/>";
    try (TestService hurried = TestService.start(TYPES, "TINTYPE_RENDER_TIMEOUT=6s")) {
      Reply reply = hurried.post("/v1/transform?w=1000", svg(dashes.repeat(200)));
      assertThat(reply.json().getString("code")).isIn("timed_out", "image_too_large");
      assertColor(hurried.post("/v1/transform", HALVES).image(), 1, 1, RED, 0);
    }
  }

  @Test
  void pdf_drawsEachPageAtItsOwnSize() throws IOException {
    JsonObject record = vips.post("/v1/images", TestDocuments.pdf("")).expect(201).json();
    assertThat(record.getInteger("width")).isEqualTo(200);
    BufferedImage first =
        portable
            .post("/v1/transform?w=800&crop=50,0,100,50&format=png", TestDocuments.pdf(""))
            .image();
    assertColor(first, 399, 9, RED, 0);
    assertColor(first, 400, 9, WHITE, 0);
    BufferedImage second = vips.get(url(record) + "?page=2&format=png").image();
    assertThat(size(second)).isEqualTo(new Size(100, 200));
    assertColor(second, 90, 99, RED, 0);
    assertColor(second, 10, 100, WHITE, 0);
    vips.get(url(record) + "?page=3").expectInvalid("page");
  }

  @Test
  void pdf_withPassword_isStoredAsAPlainFile() throws IOException {
    JsonObject record = vips.post("/v1/images", TestDocuments.pdf("secret")).expect(201).json();
    assertThat(record.getJsonObject("urls").getString("render")).isNull();
    assertThat(
            vips.get("/v1/images/" + record.getString("id") + "/render")
                .expectProblem(415, "unsupported_type")
                .getString("detail"))
        .contains("password");
  }

  @Test
  void plainFileOfTheFirstRelease_isRendered() {
    String id = vips.post("/v1/images", HALVES).expect(201).json().getString("id");
    vips.sql(
        "update images set width = null, height = null, frames = null, has_alpha = null where id = '"
            + id
            + "'");
    JsonObject record = vips.get("/v1/images/" + id).json();
    assertThat(record.getInteger("width")).isNull();
    assertColor(vips.get(url(record) + "?w=100").image(), 49, 49, RED, 0);
  }

  @Test
  void tiff_pagesHaveTheirOwnPixelsAndKeys() throws IOException {
    byte[] tiff =
        TestDocuments.tiff(solid(800, 400, RED), solid(800, 400, BLUE), quadrants(40, 60));
    for (TestService service : List.of(vips, portable)) {
      String url = url(service.post("/v1/images", tiff).expect(201).json()) + "?format=png&w=40";
      assertColor(service.get(url).image(), 5, 5, RED, 1);
      assertColor(service.get(url + "&page=2").image(), 5, 5, BLUE, 1);
      BufferedImage third = service.get(url + "&page=3").image();
      assertThat(size(third)).isEqualTo(new Size(40, 60));
      assertQuadrants(third, 1);
      service.get(url + "&page=4").expectInvalid("page");
      service.post("/v1/transform?page=2", png(solid(4, 4, RED))).expectInvalid("page");
    }
  }

  @Test
  void jxl_isReadByLibvips_andOnlyStoredWithoutIt() {
    byte[] bare = TestJxl.codestream(quadrants(64, 48));
    assertQuadrants(vips.post("/v1/transform?format=png", bare).image(), 20);
    JsonObject record = vips.post("/v1/images", TestJxl.container(bare)).expect(201).json();
    assertThat(record.getInteger("height")).isEqualTo(48);
    assertQuadrants(vips.get(url(record)).image(), 20);
    vips.post("/v1/transform", Arrays.copyOf(bare, bare.length / 2))
        .expectProblem(422, "corrupt_image");
    String id = portable.post("/v1/images", bare).expect(201).json().getString("id");
    portable.get("/v1/images/" + id + "/render").expectProblem(415, "unsupported_type");
  }

  private static String data(String type, byte[] file) {
    return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(file);
  }

  private static String url(JsonObject record) {
    return record.getJsonObject("urls").getString("render");
  }
}
