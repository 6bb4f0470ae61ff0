package dev.tintype.api.thumbor;

import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.YELLOW;
import static dev.tintype.imaging.TestImages.assertColor;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.squareup.pollexor.Thumbor;
import com.squareup.pollexor.ThumborUrlBuilder;
import dev.tintype.NodeTools;
import dev.tintype.Reply;
import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** URLs from thumbor's own clients, and the pictures that they give. */
class ThumborUrlsTest {
  private static final String KEY = "a key of the old server";
  private static final Thumbor CLIENT = Thumbor.create("/", KEY);

  private static TestOrigin origin;
  private static TestService service;

  @BeforeAll
  static void start() {
    byte[] quadrants = TestImages.png(TestImages.quadrants(120, 80));
    origin =
        new TestOrigin()
            .serve("/base/q.png", quadrants)
            .serve("/base/é 1+1.png", quadrants)
            .serve("/web/q.png", quadrants)
            .serve("/base/noise.jpg", TestImages.jpeg(TestImages.noise(120, 80, 1)))
            .serve("/base/plain.png", TestImages.png(TestImages.solid(40, 40, 0xff6496c8)))
            .serve("/base/clear.png", TestImages.png(TestImages.solid(40, 40, CLEAR)))
            .serve("/base/mark,1.png", TestImages.png(TestImages.solid(10, 10, BLACK)))
            .serve(
                "/base/framed.png",
                TestImages.png(
                    TestImages.paint(
                        60, 60, (x, y) -> x >= 40 && x < 50 && y >= 20 && y < 40 ? RED : WHITE)))
            .serve("/base/text.png", "no image".getBytes(UTF_8))
            .fail("/base/broken.png", 500);
    service =
        TestService.start(
            "TINTYPE_THUMBOR_PATH=/",
            "TINTYPE_THUMBOR_KEYS=a newer key," + KEY,
            "TINTYPE_THUMBOR_UNSAFE=true",
            "TINTYPE_THUMBOR_AUTO_FORMAT=true",
            "TINTYPE_AUTO_FORMATS=gif",
            "TINTYPE_THUMBOR_BASE_URL=" + origin.url("/base/"),
            "TINTYPE_FETCH_ALLOW=" + origin.url("/web/"),
            "TINTYPE_FETCH_NETWORKS=127.0.0.1");
  }

  @AfterAll
  static void stop() {
    service.close();
    origin.close();
  }

  @Test
  void javascriptClient_isUnderstood() throws Exception {
    String lists =
        """
        [[["setImagePath","q.png"],["resize",60,40],["flipHorizontally"]],
         [["setImagePath","%s"],["crop",60,40,120,80],["fitIn",30,30],["filter","format(jpeg)"]],
         [["setImagePath","q.png"],["resize",20,80],["halign","right"],["valign","top"]],
         [["setImagePath","q.png"],["resize",40,40],["metaDataOnly",true]],
         [["setImagePath","framed.png"],["resize",20,60],["smartCrop",true]]]
        """
            .formatted(origin.url("/web/q.png"));
    List<Reply> replies =
        NodeTools.run("thumbor", "urls.js", KEY, lists).lines().map(service::get).toList();

    assertCorners(replies.get(0).image(), 60, 40, GREEN, BLUE);
    assertCorners(replies.get(1).image(), 30, 20, YELLOW, YELLOW);
    assertThat(replies.get(1).header("Content-Type")).isEqualTo("image/jpeg");
    assertCorners(replies.get(2).image(), 20, 80, GREEN, YELLOW);
    assertThat(replies.get(3).json().getJsonObject("thumbor").getJsonArray("operations"))
        .isEqualTo(
            new JsonArray(
                """
                [{"type":"crop","left":20,"top":0,"right":100,"bottom":80},
                 {"type":"resize","width":40,"height":40}]
                """));
    assertColor(replies.get(4).image(), 10, 30, RED, 8);
  }

  @Test
  void pollexor_isUnderstood() {
    assertCorners(
        get(image("q.png").resize(ThumborUrlBuilder.ORIGINAL_SIZE, 40).flipVertically()),
        120,
        40,
        BLUE,
        GREEN);
    assertCorners(
        get(image("q.png").resize(30, 30).fitIn(ThumborUrlBuilder.FitInStyle.FULL)),
        45,
        30,
        RED,
        YELLOW);
    assertCorners(get(image("q.png").filter(ThumborUrlBuilder.rotate(90))), 80, 120, GREEN, BLUE);
    assertCorners(get(image(origin.url("/web/q.png")).crop(0, 60, 40, 120)), 60, 40, GREEN, GREEN);
  }

  @Test
  void trim_fillAndCorners_showInThePixels() {
    assertCorners(get(image("framed.png").trim()), 10, 20, RED, RED);
    assertCorners(
        get(image("q.png").resize(60, 60).fitIn().filter(ThumborUrlBuilder.fill(BLACK))),
        60,
        60,
        BLACK,
        BLACK);
    BufferedImage round = get(image("q.png").filter(ThumborUrlBuilder.roundCorner(30, 20, WHITE)));
    assertCorners(round, 120, 80, WHITE, WHITE);
    assertColor(round, 30, 20, RED, 2);
    assertCorners(unsafe("filters:background_color(00f)/clear.png").image(), 40, 40, BLUE, BLUE);
    assertCorners(
        unsafe("fit-in/60x60/filters:fill(white):invert()/q.png").image(), 60, 60, BLACK, BLACK);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          brightness(20)            | 97c9fb
          contrast(-50)             | 798692
          rgb(20,0,-20)             | 979695
          saturation(0)             | 8f8f8f
          grayscale():rgb(20,0,-20) | c28f5c
          colorize(100,0,50,ff0000) | ff9664
          """)
  void colorFilters_giveTheirColor(String filters, String color) {
    BufferedImage image = unsafe("filters:" + filters + "/plain.png").image();

    assertColor(image, 20, 20, 0xff000000 | Integer.parseInt(color, 16), 2);
  }

  @Test
  void watermarks_arePlacedSizedAndRepeated() {
    BufferedImage corner = get(image("q.png").filter("watermark(mark,1.png,-0,-0,50)"));
    assertColor(corner, 115, 75, 0xff808000, 3);
    assertColor(corner, 105, 75, YELLOW, 2);

    BufferedImage sized =
        unsafe("filters:watermark(mark,1.png,center,10p,0,25,none)/q.png").image();
    assertColor(sized, 46, 9, BLACK, 2);
    assertColor(sized, 73, 36, BLACK, 2);
    assertColor(sized, 43, 9, RED, 2);

    BufferedImage row = unsafe("34x34/filters:watermark(mark,1.png,repeat,0,0)/plain.png").image();
    assertColor(row, 30, 5, BLACK, 2);
    assertColor(row, 23, 5, 0xff6496c8, 2);
    assertColor(row, 30, 20, 0xff6496c8, 2);
  }

  @Test
  void plainResizes_shareTintypesOwnResults() {
    String id =
        service
            .post("/v1/images", TestImages.jpeg(TestImages.quadrants(300, 200)))
            .json()
            .getString("id");
    Map<String, String> same =
        Map.of(
            "150x0", "w=150",
            "fit-in/60x60/filters:quality(70):strip_exif()", "w=60&h=60&q=70",
            "50x50", "w=50&h=50&fit=cover",
            "-50x50/smart/filters:format(png)",
                "w=50&h=50&fit=cover&gravity=smart&flip=horizontal&format=png",
            "fit-in/90x90/filters:fill(red)", "w=90&h=90&fit=contain&bg=red");
    same.forEach(
        (options, query) -> {
          Reply own = service.get("/v1/images/" + id + "/render?" + query).expect(200);
          Reply reply = unsafe(options + "/tintype://" + id).expect(200);

          assertThat(reply.header("ETag")).as(options).isEqualTo(own.header("ETag"));
          assertThat(reply.header("Cache-Status")).contains("hit");
        });
  }

  @Test
  void images_areNamedInEveryWay() {
    String url = origin.url("/web/q.png");
    for (String name :
        List.of(
            UrlText.encode(url),
            url.replace("//", "/"),
            "b64:" + Base64.getUrlEncoder().withoutPadding().encodeToString(url.getBytes(UTF_8)),
            "%C3%A9%201+1.png",
            "q.png%3Fv=2")) {
      assertCorners(unsafe("30x20/" + name).image(), 30, 20, RED, YELLOW);
    }
    assertThat(origin.requests("/base/q.png"))
        .anyMatch(sent -> "v=2".equals(sent.getRequestURI().getQuery()));
  }

  @Test
  void signatures_holdForTheirOwnPathAlone() {
    String path = image("q.png").resize(30, 20).toUrl();

    service.get(path.replace("=/", "%3D/")).expect(200);
    service.get(path.replace("30x20", "30x21")).expect(400);
    service.get(Thumbor.create("/", "another key").buildImage("q.png").toUrl()).expect(400);
    service.get("/30x20/q.png").expect(400);
    // Escapes that are added on the way change nothing.
    String plain = image("q.png").resize(30, 20).filter("rotate(180)").toUrl();
    assertCorners(service.get(plain.replace("filters", "%66ilters")).image(), 30, 20, YELLOW, RED);
  }

  @Test
  void headers_areThumbors() {
    Reply reply = unsafe("filters:max_age(600):attachment()/q.png").expect(200);

    assertThat(reply.header("Cache-Control")).isEqualTo("max-age=600,public");
    assertThat(
            ZonedDateTime.parse(reply.header("Expires"), DateTimeFormatter.RFC_1123_DATE_TIME)
                .toInstant())
        .isBetween(Instant.now().plusSeconds(500), Instant.now().plusSeconds(601));
    assertThat(reply.header("Content-Disposition")).startsWith("attachment; filename=\"q.png\"");
    service.get("/unsafe/q.png", "If-None-Match", reply.header("ETag")).expect(304);
    assertThat(service.get("/healthcheck").expect(200).text()).isEqualTo("WORKING");
    service.get("/v1/nothing").expectProblem(404, "not_found");
  }

  @Test
  void format_isNegotiated_unlessAFilterNamesIt() {
    Reply open = service.get("/unsafe/q.png", "Accept", "image/gif");
    Reply named = service.get("/unsafe/filters:format(jpg)/q.png", "Accept", "image/gif");

    assertThat(open.header("Content-Type")).isEqualTo("image/gif");
    assertThat(open.response().headers().allValues("Vary")).contains("Accept");
    assertThat(named.header("Content-Type")).isEqualTo("image/jpeg");
    assertThat(named.response().headers().allValues("Vary")).doesNotContain("Accept");
    assertThat(unsafe("filters:autojpg()/plain.png").header("Content-Type"))
        .isEqualTo("image/jpeg");
    assertThat(unsafe("filters:autojpg()/clear.png").header("Content-Type")).isEqualTo("image/png");
  }

  @Test
  void maxBytes_lowersTheQuality_andNeverRefuses() {
    assertThat(unsafe("noise.jpg").bytes()).hasSizeGreaterThan(3000);
    assertThat(unsafe("filters:max_bytes(3000)/noise.jpg").expect(200).bytes())
        .hasSizeLessThanOrEqualTo(3000);
    unsafe("filters:max_bytes(1)/noise.jpg").expect(200);
  }

  @Test
  void meta_isJsonOrAScript() {
    assertThat(unsafe("meta/0x20/q.png").json().getJsonObject("thumbor").getJsonObject("target"))
        .isEqualTo(JsonObject.of("width", 30, "height", 20));
    assertThat(unsafe("meta/q.png?callback=show").text())
        .startsWith("show({\"thumbor\"")
        .endsWith(");");
    unsafe("meta/q.png?callback=a(1)").expect(400);
  }

  @Test
  void filtersThatAreLeftOut_areNamed() {
    Reply reply =
        unsafe(
            "debug/filters:equalize():raw():rotate(45):format(tiff):nothing(1):strip_icc()/q.png");

    assertCorners(reply.image(), 120, 80, RED, YELLOW);
    assertThat(reply.header("Tintype-Ignored"))
        .isEqualTo("debug, equalize, raw, rotate, format, nothing");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          missing.png                                                  | 404 | not_found
          broken.png                                                   | 404 | source_failed
          text.png                                                     | 400 | unsupported_type
          9000x10/q.png                                                | 400 | image_too_large
          30x20/                                                       | 400 | names no image
          a%2F..%2F..%2Fweb/q.png                                      | 400 | source_not_allowed
          color:red                                                    | 400 | source_not_allowed
          filters:redact()/q.png                                       | 400 | redact
          filters:label(mine,0,0,9,red)/q.png                          | 400 | label
          filters:image(/filters:blur(1)/q.png,0,0)/q.png              | 400 | filter image
          filters:blur(much)/q.png                                     | 400 | blur
          filters:grayscale()blur(9)/q.png                             | 400 | are written
          filters:blur(9/q.png                                         | 400 | are written
          filters:watermark(missing.png,0,0,0)/q.png                   | 400 | watermark
          filters:watermark(q.png,0,0,0):watermark(q.png,1,1,0)/q.png  | 400 | only one
          filters:expire(1000)/q.png                                   | 410 | expired
          """)
  void failures_haveThumborsStatus_andAReason(String path, int status, String reason) {
    Reply reply = unsafe(path).expect(status);

    assertThat(reply.header("Tintype-Error")).contains(reason);
    assertThat(reply.header("Cache-Control")).isEqualTo("no-store");
    assertThat(reply.header("Expires")).isNull();
    assertThat(reply.bytes()).isEmpty();
  }

  private static ThumborUrlBuilder image(String name) {
    return CLIENT.buildImage(name);
  }

  private static BufferedImage get(ThumborUrlBuilder url) {
    return service.get(url.toUrl().replace("|", "%7C")).image();
  }

  private static Reply unsafe(String path) {
    return service.get("/unsafe/" + path);
  }

  private static void assertCorners(
      BufferedImage image, int width, int height, int topLeft, int bottomRight) {
    assertThat(TestImages.size(image)).isEqualTo(new Size(width, height));
    assertColor(image, 1, 1, topLeft, 8);
    assertColor(image, width - 2, height - 2, bottomRight, 8);
  }
}
