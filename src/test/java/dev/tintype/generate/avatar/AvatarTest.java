package dev.tintype.generate.avatar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Commands;
import dev.tintype.Ink;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AvatarTest {
  private final TestService service = TestService.shared();

  @Test
  void ink_inAnyScriptSizeAndShape_isCentredAndClearOfTheEdge() {
    Random random = new Random(4);
    for (int round = 0; round < 150; round++) {
      int size = random.nextInt(24, 200);
      String query =
          "/v1/avatar?bg=white&color=black&shape=circle&size=%d&length=%d&font_size=%s&name=%s"
              .formatted(
                  size,
                  1 + round % 3,
                  round % 2 == 0 ? "" : 999,
                  UrlText.encode(Ink.randomWords(random)));
      BufferedImage image = service.get(query).image();

      Ink.assertCentredAndInside(image, query);
      for (int i = 0; i < size * size; i++) {
        if (Ink.isDark(image, i % size, i / size)) {
          assertThat(Math.hypot(i % size + 0.5 - size / 2.0, i / size + 0.5 - size / 2.0))
              .as(query)
              .isLessThan(size / 2.0 - 1);
        }
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"محمد علي", "محمد", "سلمى حسن", "ܡܪܝܡ ܒܪ", "ߡߊߡߊ ߛߊ"})
  void cursiveInitials_standApart(String name) {
    String avatar = "/v1/avatar?size=256&bg=white&color=black&name=" + UrlText.encode(name);
    assertThat(Ink.bands(service.get(avatar).image(), false)).isEqualTo(2);
  }

  @Test
  void shape_decidesTheCorners() {
    String avatar = "/v1/avatar?name=Jo&bg=red&shape=";
    TestImages.assertColor(service.get(avatar + "square").image(), 0, 0, TestImages.RED, 0);
    TestImages.assertColor(service.get(avatar + "rounded").image(), 0, 0, TestImages.CLEAR, 0);
    TestImages.assertColor(service.get(avatar + "rounded").image(), 14, 14, TestImages.RED, 0);
    TestImages.assertColor(service.get(avatar + "circle").image(), 14, 14, TestImages.CLEAR, 0);
    TestImages.assertColor(
        service.get(avatar + "circle&format=jpg").image(), 2, 2, TestImages.WHITE, 2);
  }

  @Test
  void sameInitialsAndColors_shareACacheEntry() {
    service.get("/v1/avatar?name=Mia+Berg&bg=123456").expect(200);
    assertThat(
            service.get("/v1/avatar?name=max.braun@example.org&bg=18,52,86").header("Cache-Status"))
        .isEqualTo("tintype; hit; detail=memory");
  }

  @Test
  void repeatedUrl_keepsItsHeaders_andStillFollowsAccept() {
    for (int round = 0; round < 8; round++) {
      boolean svg = round % 4 == 3;
      Reply reply =
          service.get("/api/?name=Often+Asked&typo=1", "Accept", svg ? "image/svg+xml" : "*/*");
      assertThat(reply.header("Content-Type")).isEqualTo(svg ? "image/svg+xml" : "image/png");
      assertThat(reply.header("Tintype-Ignored")).isEqualTo("typo");
      assertThat(reply.header("Vary")).isEqualTo("Accept");
    }
  }

  @Test
  void noNameOrNoFont_givesTheSilhouette() {
    String plain = "/v1/avatar?bg=white&color=black";
    Reply nobody = service.get(plain);
    Ink.assertCentredAndInside(nobody.image(), "the silhouette");
    assertThat(Ink.bands(nobody.image(), true)).as("head and shoulders").isEqualTo(2);
    assertThat(service.get(plain + "&text=%F4%8F%BF%BD").bytes()).isEqualTo(nobody.bytes());
  }

  @Test
  void svg_holdsOnlyOutlines_andLooksLikeThePng(@TempDir Path folder) throws Exception {
    String avatar = "/v1/avatar?shape=circle&text=" + UrlText.encode("<a&\"王>");
    Reply svg = service.get(avatar + "&format=SVG").expect(200);

    assertThat(svg.header("Content-Type")).isEqualTo("image/svg+xml");
    assertThat(svg.text())
        .matches("<svg [^<>]+>(<path fill=\"#\\w{6}\" d=\"[MLQCZ\\d. -]+\"/>){2}</svg>\n");
    Path png = folder.resolve("avatar.png");
    Commands.run(
        "vips",
        "copy",
        Files.write(folder.resolve("avatar.svg"), svg.bytes()).toString(),
        png.toString());
    assertThat(
            TestImages.difference(
                TestImages.decode(Files.readAllBytes(png)), service.get(avatar).image()))
        .isLessThan(1);
  }

  @Test
  void uiAvatars_hasItsDefaults() {
    Reply reply = service.get("/api/?name=John+Doe");
    assertThat(reply.header("Vary")).isEqualTo("Accept");
    assertThat(reply.expect(200).bytes())
        .isEqualTo(service.get("/v1/avatar?text=JD&size=64&bg=ddd&color=222&font_size=28").bytes());
    assertThat(
            service
                .get("/api?name=J", "Accept", "image/webp,image/svg+xml,*/*")
                .header("Content-Type"))
        .isEqualTo("image/svg+xml");
    assertThat(service.get("/api/?format=png", "Accept", "image/svg+xml").header("Content-Type"))
        .isEqualTo("image/png");
  }

  @ParameterizedTest
  @CsvSource({
    "/api/jo+x+park/100/f00/00f/3/0.3/true/false/true/png, text=jxp&size=100&bg=red&color=blue&font_size=30&shape=circle&bold=1",
    "/api//Jo+Park/128, text=JP&size=128&bg=ddd&color=222&font_size=56",
    "/api///Jo+Park/128/0D8ABC/fff/, text=JP&size=128&bg=0d8abc&color=fff&font_size=56",
    "/api/?name=?, text=?&size=64&bg=ddd&color=222&font_size=28",
    "/api/%2B5?format=nonsense, text=%2B5&size=64&bg=ddd&color=222&font_size=28",
    "/api/?name=Jo+Park&length=3&uppercase=off&bold=on, text=JPa&size=64&bg=ddd&color=222&font_size=28&bold=1",
    "/api/Jo%20Park//random?font-size=.5, name=Jo+Park&size=64&font_size=32",
    "/api/?name=Jo&size=9&length=0&font-size=7&color=no&rounded=no!, text=J&size=16&font_size=16&bg=ddd&color=222",
    "/api/?name=Jo&size=9999px&font-size=-1, text=JO&size=512&font_size=224&bg=ddd&color=222"
  })
  void uiAvatars_readsPathsAndClamps(String url, String equivalent) {
    assertThat(service.get(url).expect(200).bytes())
        .isEqualTo(service.get("/v1/avatar?" + equivalent).bytes());
  }
}
