package dev.tintype.api.routes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.app.Settings;
import dev.tintype.base.settings.Environment;
import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.credits.CreditReader;
import dev.tintype.imaging.credits.Credits;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parameters and settings that decide a rendering's bytes. */
class OutputOptionsTest {
  private static final BufferedImage PICTURE =
      TestImages.paint(
          400,
          300,
          (x, y) ->
              0xff000000
                  | (x * 7 + y * y / 40) % 256 << 16
                  | (x * y / 90) % 256 << 8
                  | y * 255 / 300);
  private static final String RIGHTS = "© 2030 Ünï <b>&amp; 写真";
  private static final String PROGRESSIVE_FRAME = "\u00ff\u00c2\0\u0011";

  private final TestService service = TestService.shared();
  private final String render = service.upload(TestImages.png(PICTURE)) + "/render?";

  @Test
  void quality_absentOrOnJpegsScale_isTheFormatsOwn() {
    try (TestService all = TestService.start("TINTYPE_AUTO_FORMATS=avif,webp")) {
      String url = all.upload(TestImages.png(PICTURE)) + "/render?w=100&format=";
      Map.of("webp", 82, "avif", 65)
          .forEach(
              (format, own) -> {
                byte[] explicit = all.get(url + format + "&q=" + own).expect(200).bytes();

                assertThat(all.get(url + format).bytes()).isEqualTo(explicit);
                assertThat(all.get(url + "auto&q=80", "Accept", "image/" + format).bytes())
                    .isEqualTo(explicit);
                assertThat(all.get(url + format + "&q=" + (own + 5)).bytes().length)
                    .isGreaterThan(explicit.length);
              });
    }
  }

  @Test
  void settings_changeQualityAndEffort() {
    try (TestService tuned =
        TestService.start("TINTYPE_QUALITY=JPG = 30", "TINTYPE_EFFORT=webp=0")) {
      String url = tuned.upload(TestImages.png(PICTURE)) + "/render?";

      assertThat(tuned.get(url + "format=jpeg").bytes())
          .isEqualTo(service.get(render + "format=jpeg&q=30").bytes());
      assertThat(tuned.get(url + "format=webp").bytes().length)
          .isGreaterThan(service.get(render + "format=webp").bytes().length);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TINTYPE_QUALITY=png=5",
        "TINTYPE_QUALITY=webp=0",
        "TINTYPE_QUALITY=80",
        "TINTYPE_EFFORT=webp=7"
      })
  void settings_wrong_stopTheStart(String setting) {
    assertThatThrownBy(() -> Settings.read(new Environment(TestService.environment(setting))))
        .hasMessageContainingAll(setting.split("=", 2)[0], "webp=");
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "webp", "avif"})
  void maxBytes_givesTheBestQualityThatFits(String format) {
    String url = render + "w=200&format=" + format;
    int atForty = service.get(url + "&q=40").expect(200).bytes().length;

    assertThat(service.get(url + "&max_bytes=" + atForty).expect(200).bytes().length)
        .isBetween(atForty * 9 / 10, atForty);
    assertThat(service.get(url + "&max_bytes=9999999").bytes()).isEqualTo(service.get(url).bytes());
    service.get(url + "&max_bytes=20").expectInvalid("max_bytes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"native", "portable"})
  void progressiveJpeg_hasTheSamePixels_andKeepsToALimit(String engine) {
    try (TestService own = TestService.start("TINTYPE_ENGINE=" + engine)) {
      String url = own.upload(TestImages.jpeg(PICTURE)) + "/render?w=300";
      Reply plain = own.get(url);
      Reply progressive = own.get(url + "&progressive=true");

      assertThat(new String(progressive.bytes(), ISO_8859_1)).contains(PROGRESSIVE_FRAME);
      assertThat(new String(plain.bytes(), ISO_8859_1)).doesNotContain(PROGRESSIVE_FRAME);
      assertThat(TestImages.difference(progressive.image(), plain.image())).isLessThan(5);
      assertThat(own.get(url + "&max_bytes=6000").expect(200).bytes().length).isBetween(5000, 6000);
      own.get(url + "&format=png&max_bytes=6000").expectInvalid("max_bytes");
    }
  }

  @ParameterizedTest
  @CsvSource({"webp,0", "avif,0.6"})
  void lossless_keepsThePixels(String format, double rounding) {
    byte[] file = service.get(render + "lossless=true&format=" + format).expect(200).bytes();

    assertThat(
            TestImages.difference(service.post("/v1/transform?format=png", file).image(), PICTURE))
        .isLessThanOrEqualTo(rounding);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpeg", "png", "gif", "webp", "avif"})
  void copyright_keepsCreatorAndRightsAlone(String format, @TempDir Path folder)
      throws IOException {
    String url =
        service.upload(
                TestFiles.jpegWithExif(TestImages.jpeg(TestImages.quadrants(600, 400)), exif()))
            + "/render?w=90&format="
            + format;

    for (String size : List.of("", "&width=600")) {
      byte[] credited = service.get(url + size + "&metadata=copyright").expect(200).bytes();

      assertThat(new String(credited, UTF_8))
          .contains("Studio North", "&lt;b&gt;&amp;amp; 写真")
          .doesNotContain("Secret place");
      TestImages.assertQuadrants(service.post("/v1/transform?format=png", credited).image(), 40);
      assertThat(CreditReader.read(Files.write(folder.resolve("file"), credited)))
          .isEqualTo(new Credits(List.of("Studio North"), RIGHTS));
    }
    assertThat(new String(service.get(url).expect(200).bytes(), UTF_8))
        .doesNotContain("Studio North");
  }

  @Test
  void copyright_comesFromXmpThenIptc_andPackedTextIsLeftAlone(@TempDir Path folder)
      throws IOException {
    String xmp =
        "<x:xmpmeta xmlns:x='adobe:ns:meta/' xmlns:dc='d'><rdf:RDF xmlns:rdf='r'><dc:creator>\n<rdf:Seq><rdf:li>One</rdf:li><rdf:li>Two</rdf:li></rdf:Seq></dc:creator></rdf:RDF></x:xmpmeta>";
    byte[] file = TestFiles.jpegWithExif(TestImages.jpeg(PICTURE), exif());
    file =
        TestFiles.withSegment(
            file,
            0xed,
            "Photoshop 3.0\08BIM\4\4\0\0\0\0\0\22\34\2P\0\3Old\34\2t\0\5Caf\u00e9s"
                .getBytes(ISO_8859_1));
    file =
        TestFiles.withSegment(file, 0xe1, ("http://ns.adobe.com/xap/1.0/\0" + xmp).getBytes(UTF_8));
    assertThat(CreditReader.read(Files.write(folder.resolve("all"), file)))
        .isEqualTo(new Credits(List.of("One", "Two"), "Cafés"));

    ByteArrayOutputStream bomb = new ByteArrayOutputStream();
    bomb.writeBytes("Comment\0\0".getBytes(UTF_8));
    try (DeflaterOutputStream packed = new DeflaterOutputStream(bomb, new Deflater(1))) {
      byte[] zeros = new byte[1 << 20];
      for (int i = 0; i < 1100; i++) {
        packed.write(zeros);
      }
    }
    assertThat(
            CreditReader.read(
                Files.write(
                    folder.resolve("bomb"),
                    TestFiles.withChunk(TestImages.png(PICTURE), "zTXt", bomb.toByteArray()))))
        .isEqualTo(Credits.NONE);
  }

  /** An artist, a copyright, and a GPS directory that names an area. */
  private static byte[] exif() {
    byte[] artist = "Studio North\0".getBytes(UTF_8);
    byte[] rights = (RIGHTS + "\0").getBytes(UTF_8);
    byte[] area = "Secret place\0".getBytes(UTF_8);
    ByteBuffer tiff =
        ByteBuffer.allocate(200).put("MM\0*".getBytes(UTF_8)).putInt(8).putShort((short) 3);
    tiff.putInt(0x013b0002).putInt(artist.length).putInt(80);
    tiff.putInt(0x82980002).putInt(rights.length).putInt(100);
    tiff.putInt(0x88250004).putInt(1).putInt(50).putInt(0);
    tiff.putShort((short) 1).putInt(0x001c0007).putInt(area.length).putInt(160);
    return tiff.put(80, artist).put(100, rights).put(160, area).array();
  }
}
