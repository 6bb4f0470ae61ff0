package dev.tintype.generate.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.Ink;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.imaging.text.Typeface;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TextTest {
  private static final String PLAIN = "/v1/text?bg=white&color=black&";

  private final TestService service = TestService.shared();

  @Test
  void default_isTheSizeInWhiteOnBlack() {
    Reply reply = service.get("/v1/text");
    assertThat(TestImages.size(reply.image())).isEqualTo(new Size(400, 300));
    TestImages.assertColor(reply.image(), 0, 0, TestImages.BLACK, 0);
    assertThat(TestImages.brightness(reply.image())).isPositive();
    assertThat(service.get("/v1/text?color=fff&text=400+%C3%97+300").header("ETag"))
        .isEqualTo(reply.header("ETag"));
  }

  @ParameterizedTest
  @CsvSource({"white, 1f2328", "yellow, 1f2328", "navy, fff", "transparent, fff", "00000080, fff"})
  void color_byDefault_canBeReadOnTheGround(String ground, String color) {
    String text = "/v1/text?text=Sold+out&bg=" + ground;
    assertThat(service.get(text).expect(200).bytes())
        .isEqualTo(service.get(text + "&color=" + color).bytes());
  }

  @Test
  void fittedText_ofAnyScriptAndLength_isCentredAndStaysInside() {
    Random random = new Random(3);
    for (int round = 0; round < 80; round++) {
      String text =
          Stream.generate(() -> Ink.randomWords(random))
              .limit(1 + random.nextInt(7))
              .collect(Collectors.joining(List.of(" ", "", "\n").get(round % 3)));
      String query = "w=" + random.nextInt(60, 500) + "&h=" + random.nextInt(40, 300);
      Ink.assertCentredAndInside(draw(text, query), text + " " + query);
    }
  }

  @Test
  void lines_areKeptWrappedAndAligned() {
    assertThat(Ink.bands(draw("HH\r\nHH\nHH", ""), true)).isEqualTo(3);
    assertThat(Ink.bands(draw("HHHH HHHH", "w=200&font_size=40"), true)).isEqualTo(2);
    assertThat(Ink.bounds(draw("H", "font_size=100")).height).isBetween(72, 75);
    assertThat(Ink.bounds(draw("H", "align=left")).x).isBetween(23, 25);
    assertThat(Ink.bounds(draw("H", "align=right")).getMaxX()).isBetween(375.0, 377.0);
    assertThat(TestImages.brightness(draw("H", "bold=1")))
        .isLessThan(TestImages.brightness(draw("H", "")));
  }

  @Test
  void arabic_isJoined_andHebrewRunsRightToLeft() {
    assertThat(Ink.bands(draw("محمد", ""), false)).isEqualTo(1);
    // Lamed is the one tall letter. It comes first, so it must stand on the right.
    BufferedImage hebrew = draw("לממממ", "");
    Rectangle top = Ink.bounds(hebrew.getSubimage(0, Ink.bounds(hebrew).y, 400, 2));
    assertThat(top.x).isGreaterThan(230);
  }

  @Test
  void noise_isAddedAndRepeats() {
    try (TestService other = TestService.start()) {
      Reply noisy = service.get(PLAIN + "noise=0.5");
      assertThat(other.get(PLAIN + "noise=.5").bytes()).isEqualTo(noisy.bytes());
      assertThat(Ink.bounds(noisy.image()).height).isGreaterThan(250);
    }
  }

  @ParameterizedTest
  @CsvSource({"%F4%8F%BF%BD, U+10FFFD", "a%01, U+0001", "a%CD%B8, U+0378"})
  void characterInNoFont_isNamed(String text, String name) {
    Reply reply = service.get("/v1/text?text=" + text);
    assertThat(reply.expectProblem(422, "unsupported_text").getString("detail")).contains(name);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "w=0",
        "h=9000",
        "bg=256,0,0",
        "color=ff",
        "noise=2",
        "align=top",
        "font=../x",
        "font_size=0"
      })
  void badValue_namesItsParameter(String query) {
    service.get("/v1/text?" + query).expectInvalid(query.split("=")[0]);
  }

  @Test
  void length_isLimitedInCharacters() {
    Ink.assertCentredAndInside(draw("😀".repeat(255), ""), "emoji");
    service.get("/v1/text?text=" + "a".repeat(256)).expectInvalid("text");
    assertThat(Ink.bounds(draw(" ", "")).isEmpty()).isTrue();
    draw("word", "w=1&h=1");
  }

  @Test
  void post_takesTheTextAsItsBody_andCanStoreTheImage() {
    byte[] drawn = service.get("/v1/text?text=Hello").bytes();
    assertThat(service.post("/v1/text", "Hello").expect(200).bytes()).isEqualTo(drawn);

    Reply stored = service.post("/v1/text?text=Hello&store=true&title=Banner", "").expect(201);
    assertThat(stored.json().getString("title")).isEqualTo("Banner");
    assertThat(service.get(stored.header("Location") + "/original").bytes()).isEqualTo(drawn);
    assertThat(service.get("/v1/text?store=true").expect(200).header("Tintype-Ignored"))
        .isEqualTo("store");
    service.post("/v1/text?store=true&format=svg", "").expectProblem(415, "unsupported_type");
    service.post("/v1/text", new byte[20_000]).expectProblem(413, "file_too_large");
  }

  @Test
  void operatorsFont_isChosenByName(@TempDir Path folder) throws IOException {
    try (InputStream font =
        getClass().getResourceAsStream("/com/formdev/flatlaf/fonts/inter/Inter-Light.otf")) {
      Files.copy(font, folder.resolve("House Style.otf"));
    }
    try (TestService own = TestService.start("TINTYPE_FONT_DIR=" + folder)) {
      double regular = TestImages.brightness(own.get(PLAIN).image());
      for (String name : List.of("house-style", "Inter+Light")) {
        assertThat(TestImages.brightness(own.get(PLAIN + "font=" + name).image()))
            .isGreaterThan(regular);
      }
      own.get(PLAIN + "font=" + UrlText.encode(folder + "/House Style.otf")).expectInvalid("font");
    }
  }

  @Test
  void withNoSystemFonts_latinGreekAndCyrillicStillWork() {
    Typeface bare = new Fonts(new FontSettings(null, List.of())).standard(false);
    assertThat(bare.canDraw("Åß Ψυχή Жук")).isTrue();
    assertThatThrownBy(() -> bare.outline("a王")).hasMessageContaining("U+738B");
  }

  private BufferedImage draw(String text, String query) {
    return service.get(PLAIN + query + "&text=" + UrlText.encode(text)).image();
  }
}
