package dev.tintype.generate.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.Commands;
import dev.tintype.Ink;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.imaging.text.Typeface;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EmojiTest {
  private static final String TEXT = "/v1/text?bg=white&color=black&font_size=60&text=";
  private static final String SCOTLAND = "🏴󠁧󠁢󠁳󠁣󠁴󠁿";

  private final TestService service = TestService.shared();

  @ParameterizedTest
  @ValueSource(
      strings = {
        "🥰",
        "🫨",
        "👍🏽",
        "🇧🇷",
        "1️⃣",
        "❤️",
        "🏳️‍🌈",
        "👩🏿‍🚀",
        "👩🏻‍❤️‍💋‍👨🏿",
        SCOTLAND
      })
  void sequence_isOnePictureInColor(String emoji) {
    for (String url :
        List.of(TEXT, "/v1/avatar?bg=white&text=", "/api/?size=128&background=fff&name=")) {
      BufferedImage image = service.get(url + UrlText.encode(emoji)).image();
      assertThat(colored(image)).as(url).isGreaterThan(500);
      assertThat(Ink.bounds(image).width).as(url).isBetween(40, 76);
    }
  }

  @Test
  void family_isOnePicture_andAnUnknownSequenceItsParts() {
    assertThat(Ink.bounds(draw("👨‍👩‍👧‍👦")).width).isBetween(40, 76);
    assertThat(TestImages.difference(draw("🥰‍🎉"), draw("🥰🎉"))).isZero();
  }

  @Test
  void skinTone_darkensTheHand() {
    assertThat(TestImages.brightness(draw("👍🏿"))).isLessThan(TestImages.brightness(draw("👍🏻")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1#*", "©™", "❤", "😀\uFE0E", "1\uFE0F"})
  void signs_stayLetters(String text) {
    BufferedImage image = draw(text);
    assertThat(colored(image)).isZero();
    assertThat(Ink.bounds(image).isEmpty()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"HHH 🥰, 1", "🥰 HHH, 0", "םםם 🥰, 0", "🥰 םםם, 1"})
  void emoji_standsInReadingOrder(String text, int half) {
    BufferedImage image = draw(text);
    assertThat(colored(image.getSubimage(200 * half, 0, 200, 300)))
        .isPositive()
        .isEqualTo(colored(image));
  }

  @Test
  void skinTones_doNotCountTowardsTheLength() {
    Reply most = service.post("/v1/text?bg=white", "👍🏽".repeat(255));
    Ink.assertCentredAndInside(most.image(), "thumbs");
    service.post("/v1/text", "👍🏽".repeat(256)).expectInvalid("text");
  }

  @Test
  void svg_holdsEachPictureOnce_andLooksLikeThePng(@TempDir Path folder) throws Exception {
    String url = TEXT + UrlText.encode("Hi 🥰🇧🇷 and 🥰");
    Reply svg = service.get(url + "&format=svg").expect(200);
    assertThat(svg.text().split("<image ", -1)).hasSize(3);
    assertThat(svg.header("Content-Security-Policy"))
        .isEqualTo("default-src 'none'; img-src data:");

    Path png = folder.resolve("text.png");
    Path file = Files.write(folder.resolve("text.svg"), svg.bytes());
    Commands.run("vips", "copy", file.toString(), png.toString());
    BufferedImage drawn = TestImages.decode(Files.readAllBytes(png));
    assertThat(TestImages.difference(drawn, service.get(url).image())).isLessThan(1);
  }

  @Test
  void chart_drawsARecentEmojiInOneColor() {
    String chart = "{type:'bar',data:{labels:['%s'],datasets:[{data:[1]}]}}";
    BufferedImage face = service.get("/chart?c=" + UrlText.encode(chart.formatted("🥰"))).image();
    BufferedImage ice = service.get("/chart?c=" + UrlText.encode(chart.formatted("🧊"))).image();
    assertThat(TestImages.difference(face, ice)).isPositive();
  }

  @Test
  void captcha_takesRecentEmoji() {
    Reply made = service.post("/v1/captchas", "{\"text\":\"🥰🧊🦩\"}").expect(201);
    Reply image = service.get("/v1/captchas/" + made.json().getString("id") + "/image");
    assertThat(Ink.bounds(image.expect(200).image()).isEmpty()).isFalse();
  }

  @Test
  void damagedFont_changesTheVersion_andCountsAsNone(@TempDir Path folder) throws IOException {
    FontSettings settings = new FontSettings(null, List.of(folder));
    Fonts none = new Fonts(settings);
    Files.writeString(folder.resolve("NotoColorEmoji.ttf"), "not a font");
    Fonts damaged = new Fonts(settings);

    assertThat(damaged.version()).isNotEqualTo(none.version());
    for (Typeface face : List.of(none.standard(false), damaged.standard(false))) {
      assertThatThrownBy(() -> face.set("🥰")).hasMessageContaining("U+1F970");
      assertThat(face.set("©\uFE0F").bounds()).isEqualTo(face.outline("©").getBounds2D());
    }
  }

  private BufferedImage draw(String text) {
    return service.get(TEXT + UrlText.encode(text)).image();
  }

  private static long colored(BufferedImage image) {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .mapToObj(Rgba::new)
        .filter(color -> Math.abs(color.red() - color.blue()) > 30)
        .count();
  }
}
