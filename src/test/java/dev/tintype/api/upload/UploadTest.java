package dev.tintype.api.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Commands;
import dev.tintype.Noise;
import dev.tintype.RawHttp;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadTest {
  private final TestService service = TestService.shared();

  @Test
  void raw_withMisleadingTypeAndName_storesExactBytesAndDescribesThem() {
    byte[] jpeg = TestImages.jpeg(TestImages.quadrants(900, 600));
    Reply reply =
        service.post(
            "/v1/images?filename=..%2F..%2F%E5%86%99%E7%9C%9F.png&title=A+%3Cb%3E&description=d",
            jpeg, "Content-Type", "application/x-www-form-urlencoded");

    JsonObject record = reply.expect(201).json();
    assertThat(record.getString("id")).matches("[\\w-]{22}");
    assertThat(reply.header("Location")).isEqualTo("/v1/images/" + record.getString("id"));
    assertThat(record.getMap())
        .containsAllEntriesOf(
            Map.of(
                "filename",
                "写真.png",
                "title",
                "A <b>",
                "description",
                "d",
                "content_type",
                "image/jpeg",
                "size",
                jpeg.length,
                "sha256",
                Sha256.hex(jpeg),
                "width",
                900,
                "height",
                600,
                "frames",
                1,
                "has_alpha",
                false));
    assertThat(record.getString("dominant_color")).matches("#\\p{XDigit}{6}");
    assertThat(Base64.getDecoder().decode(record.getString("thumbhash"))).hasSizeBetween(17, 25);
    assertThat(service.get(reply.header("Location")).json()).isEqualTo(record);
    JsonObject urls = record.getJsonObject("urls");
    assertThat(service.get(urls.getString("original")).bytes()).isEqualTo(jpeg);
    assertThat(service.get(urls.getString("thumbnail")).image().getWidth()).isEqualTo(100);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--data-binary @FILE",
        "--data-binary @FILE -H Content-Type:multipart/form-data",
        "--data-binary @FILE -H Transfer-Encoding:chunked",
        "--data-binary @FILE -H Expect:100-continue --expect100-timeout 600",
        "--data-binary @FILE --http2-prior-knowledge",
        "--data-binary @FILE --http2",
        "--data-binary @FILE --http1.0",
        "-F photo=@FILE",
        "-F photo=@FILE -H Transfer-Encoding:chunked",
        "-F photo=@FILE --http2-prior-knowledge"
      })
  void curl_inEachWay_storesExactBytes(String options, @TempDir Path folder) throws Exception {
    byte[] png = Noise.png(900, 700);
    Path file = Files.write(folder.resolve("noise.png"), png);
    String command = "curl -sS -m 60 " + options + " " + service.url("/v1/images");

    String answer = Commands.run(command.replace("FILE", file.toString()).split(" "));

    assertThat(answer).contains("\"sha256\":\"" + Sha256.hex(png));
  }

  @ParameterizedTest
  @ValueSource(strings = {"--http2", "--http2-prior-knowledge"})
  void http2_isServedAndCounted(String option) throws Exception {
    String render = service.url(service.upload(Noise.png(9, 9)) + "/render");
    String served =
        "tintype_http_requests_seconds_count{method=\"HEAD\",route=\"/v1/images/{id}/render\",status=\"200\"}";
    double before = service.metric(served);

    assertThat(Commands.run("curl", "-sSI", option, render)).contains("HTTP/2 200", "image/png");
    await().until(() -> service.metric(served) == before + 1);
  }

  @Test
  void form_withSomeBadFiles_storesTheRestAndLabelsThemAll() {
    JsonObject answer =
        new Form()
            .field("description", "before\r\nthe files")
            .file("C:\\fakepath\\фото.png", Noise.png(20, 20))
            .file("", new byte[0])
            .file("notes.jpg", "just text".getBytes(UTF_8))
            .file("empty.png", new byte[0])
            .part("name=x; filename*=UTF-8''%D8%B5%3B.png; filename=plain", Noise.png(9, 9))
            .file("say %22hi%22; ok.png", Noise.png(9, 9))
            .field("title", "after")
            .postTo(service)
            .expect(207)
            .json();

    assertThat(values(answer, "images", "filename"))
        .containsExactly("фото.png", "ص;.png", "say \"hi\"; ok.png");
    assertThat(values(answer, "images", "title")).containsOnly("after");
    assertThat(values(answer, "images", "description")).containsOnly("before\r\nthe files");
    assertThat(values(answer, "errors", "filename")).containsExactly("notes.jpg", "empty.png");
    assertThat(values(answer, "errors", "code")).containsExactly("unsupported_type", "no_file");
  }

  @Test
  void form_withOnlyBadFiles_answersTheFirstProblem() {
    JsonObject problem =
        new Form()
            .file("a.png", "%PDF-1.7\n".getBytes(UTF_8))
            .file("b.png", new byte[0])
            .postTo(service)
            .expectProblem(415, "unsupported_type");
    assertThat(problem.getString("detail")).contains("application/pdf");
    assertThat(values(problem, "errors", "code")).containsExactly("unsupported_type", "no_file");
  }

  @Test
  void form_splitAtEveryOffsetAroundItsBoundaries_storesExactBytes() throws IOException {
    byte[] png = Buffer.buffer(Noise.png(4, 4)).appendString("\r\n-\r").getBytes();
    byte[] body = new Form().file("a.png", png).field("title", "t").bytes();
    try (RawHttp http = new RawHttp(service)) {
      for (int cut = 1; cut < body.length; cut++) {
        // Chunked encoding makes the server see exactly these pieces.
        http.head("POST /v1/images", "Content-Type: " + Form.TYPE, "Transfer-Encoding: chunked")
            .chunk(Arrays.copyOf(body, cut))
            .chunk(Arrays.copyOfRange(body, cut, body.length))
            .chunk(new byte[0]);
        assertThat(http.response()).as("cut at %d", cut).contains("201", Sha256.hex(png));
      }
    }
  }

  @Test
  void transform_rendersTheBodyAndStoresNothing() {
    byte[] png = TestImages.png(TestImages.quadrants(402, 202));
    BufferedImage image = service.post("/v1/transform?w=50&rotate=90", png).image();

    assertThat(new Size(image.getWidth(), image.getHeight())).isEqualTo(new Size(50, 100));
    TestImages.assertColor(image, 40, 10, 0xffff0000, 2);
    assertThat(service.sql("select from images where sha256 = '" + Sha256.hex(png) + "'"))
        .isEmpty();
  }

  static List<Object> values(JsonObject answer, String list, String field) {
    return answer.getJsonArray(list).stream().map(o -> ((JsonObject) o).getValue(field)).toList();
  }
}
