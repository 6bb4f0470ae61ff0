package dev.tintype.api.upload;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.images.ingest.TypeSniffer;
import dev.tintype.images.spec.RenderSettings;
import io.vertx.core.json.JsonObject;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Allowed types that are not images. */
class OtherTypesTest {
  private static final TypeSniffer TEXT_ONLY = new TypeSniffer(List.of("text/plain"));

  @Test
  void upload_isStoredAndListed_butOnlyDownloads() {
    Map<String, String> files =
        Map.of(
            "application/pdf",
            "%PDF-1.4\n%%EOF\n",
            "text/plain",
            "Привет",
            "image/svg+xml",
            "<svg xmlns=\"http://www.w3.org/2000/svg\"/>");
    try (TestService service =
        TestService.start("TINTYPE_ALLOWED_TYPES=image/png," + String.join(",", files.keySet()))) {
      files.forEach(
          (type, content) -> {
            JsonObject record =
                service.post("/v1/images?filename=a.png", content).expect(201).json();
            assertThat(record.getString("content_type")).isEqualTo(type);
            for (String field :
                List.of("width", "height", "frames", "has_alpha", "dominant_color", "thumbhash")) {
              assertThat(record.getMap()).containsEntry(field, null);
            }
            assertThat(record.getJsonObject("urls").getMap())
                .containsEntry("render", null)
                .containsEntry("thumbnail", null);
            assertThat(service.get("/v1/images").json().getJsonArray("images").getJsonObject(0))
                .isEqualTo(record);

            String path = "/v1/images/" + record.getString("id");
            Reply download = service.get(path + "/original").expect(200);
            assertThat(download.text()).isEqualTo(content);
            assertThat(download.header("Content-Disposition")).startsWith("attachment; filename=");
            assertThat(download.header("X-Content-Type-Options")).isEqualTo("nosniff");
            assertThat(download.header("Content-Security-Policy")).startsWith("sandbox;");
            service.get(path + "/render").expectProblem(415, "unsupported_type");
            service.post("/v1/transform", content).expectProblem(415, "unsupported_type");
            service
                .post("/v1/transform?watermark=" + record.getString("id"), Noise.png(40, 40))
                .expectProblem(415, "unsupported_type");
            service.delete(path).expect(204);
          });
      assertThat(service.files("blobs")).isEmpty();
    }
  }

  @Test
  void sniff_utf8InAnyScript_isPlainText() {
    Random random = new Random(1);
    int[] blocks = {
      0xE0, 0x3B1, 0x430, 0x5D0, 0x627, 0x915, 0xE01, 0x10D0, 0x3042, 0x4E00, 0xAC00, 0x1F600
    };
    for (int round = 0; round < 1200; round++) {
      int first = blocks[round % blocks.length];
      int[] points = random.ints(1 + random.nextInt(700), first, first + 20).toArray();
      String text = new String(points, 0, points.length);
      assertThat(TEXT_ONLY.check(head(text, UTF_8))).as(text).isEqualTo("text/plain");
    }
    assertThat(TEXT_ONLY.check(head("<3 and a < b", UTF_8))).isEqualTo("text/plain");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script>go()</script>",
        "<p>Привет</p>",
        "<img src=x>",
        "<svg/>",
        "<SVG width=1>",
        "<!-- note --><svg></svg>",
        "<!DoCtYpE html>",
        "<?xml version=\"1.0\"?><svg/>"
      })
  void sniff_markup_isNeverPlainText(String markup) {
    for (String before :
        List.of("", "\uFEFF", "\n\t ", " ".repeat(200), " ".repeat(1023), " ".repeat(2000))) {
      for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)) {
        assertThatThrownBy(
                () -> TEXT_ONLY.check(head(before + markup, charset)),
                "%s after %d",
                charset,
                before.length())
            .isInstanceOf(Problem.class);
      }
    }
  }

  @Test
  void setting_alias_becomesTheSniffedName() {
    assertThat(allowed("Application/X-PDF, text/xml, image/jpg"))
        .containsExactly("application/pdf", "application/xml", "image/jpeg");
  }

  @ParameterizedTest
  @ValueSource(strings = {"pdf", "image/*", "application/pfd", "text/csv", "text/plain;a=b"})
  void setting_undetectableType_stopsStartUp(String type) {
    assertThatThrownBy(() -> allowed(type)).hasMessageContainingAll("TINTYPE_ALLOWED_TYPES", type);
  }

  private static List<String> allowed(String types) {
    return RenderSettings.read(new Environment(Map.of("TINTYPE_ALLOWED_TYPES", types)))
        .allowedTypes();
  }

  private static byte[] head(String text, Charset charset) {
    byte[] bytes = text.getBytes(charset);
    return Arrays.copyOf(bytes, Math.min(bytes.length, TypeSniffer.HEAD));
  }
}
