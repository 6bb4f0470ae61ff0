package dev.tintype.imaging;

import static dev.tintype.imaging.TestFiles.ascii;
import static dev.tintype.imaging.TestFiles.exif;
import static dev.tintype.imaging.TestFiles.jpegWithExif;
import static dev.tintype.imaging.TestFiles.withSegment;
import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.brightness;
import static dev.tintype.imaging.TestImages.decode;
import static dev.tintype.imaging.TestImages.jpeg;
import static dev.tintype.imaging.TestImages.noise;
import static dev.tintype.imaging.TestImages.paint;
import static dev.tintype.imaging.TestImages.quadrants;
import static dev.tintype.imaging.TestImages.size;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import java.awt.image.BufferedImage;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The files that an engine writes. */
interface OutputContract extends EngineFixture {
  @Test
  default void render_sourceWithMetadata_passesNoneOn() {
    byte[] xmp =
        ascii(
            "http://ns.adobe.com/xap/1.0/\0<x:xmpmeta xmlns:x='adobe:ns:meta/'>secret</x:xmpmeta>");
    byte[] file = withSegment(jpegWithExif(jpeg(quadrants(64, 48)), exif(6)), 0xe1, xmp);
    ImageFile source = probe(withSegment(file, 0xfe, ascii("secret")), InputType.JPEG);

    for (Format format : Format.values()) {
      if (subject().writes(format)) {
        assertThat(new String(render(source, whole(source), format), ISO_8859_1))
            .as("%s", format)
            .doesNotContain(
                "Exif", "EXIF", "eXIf", "MM\0*", "II*\0", "xmpmeta", "secret", "zTXt", "iTXt");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF"})
  default void encode_anyKindOfImage_readsBack(Format format) {
    assertThat(subject().writes(format)).isTrue();
    for (int type :
        new int[] {
          BufferedImage.TYPE_INT_RGB,
          BufferedImage.TYPE_INT_ARGB,
          BufferedImage.TYPE_INT_ARGB_PRE,
          BufferedImage.TYPE_3BYTE_BGR
        }) {
      BufferedImage image = new BufferedImage(65, 47, type);
      image.createGraphics().drawImage(quadrants(65, 47), 0, 0, null);

      byte[] file = subject().encode(image, Encoding.of(format));

      assertThat(size(decode(file))).isEqualTo(new Size(65, 47));
      assertQuadrants(decode(file), 6);
      assertQuadrants(pixels(file, InputType.valueOf(format.name())), 6);
    }
  }

  @Test
  default void encode_transparency_isKeptOrFlattened() {
    BufferedImage image = paint(64, 32, (x, y) -> x < 32 ? CLEAR : BLACK);

    for (Format format : List.of(Format.PNG, Format.GIF, Format.JPEG)) {
      BufferedImage result =
          decode(subject().encode(image, new Encoding(format, 80, new Rgba(GREEN))));

      assertColor(result, 8, 8, format.hasAlpha() ? CLEAR : GREEN, 4);
      assertColor(result, 56, 8, BLACK, 4);
    }
  }

  @Test
  default void encode_lowerQuality_givesASmallerJpeg() {
    BufferedImage image = noise(64, 64, 4);

    byte[] low = subject().encode(image, new Encoding(Format.JPEG, 20, Rgba.WHITE));

    assertThat(2 * low.length).isLessThan(subject().encode(image, Encoding.of(Format.JPEG)).length);
  }

  @Test
  default void encode_gradientAsGif_staysClose() {
    BufferedImage image = paint(128, 128, (x, y) -> Rgba.of(60 + x, 40 + y, 90, 255).argb());

    BufferedImage result = decode(subject().encode(image, Encoding.of(Format.GIF)));

    for (int at = 0; at < 128 * 128; at += 7) {
      assertColor(result, at % 128, at / 128, image.getRGB(at % 128, at / 128), 20);
    }
    assertThat(brightness(result)).isCloseTo(brightness(image), within(1.5));
  }

  @Test
  default void render_wbmp_isOneBitAPixelOnTheMatte() {
    ImageFile source = lossless(paint(10, 2, (x, y) -> x < 4 ? BLACK : y == 0 ? WHITE : CLEAR));

    byte[] file = render(source, whole(source), Format.WBMP);

    assertThat(HexFormat.of().formatHex(file)).isEqualTo("00000a02" + "0fc0" + "0fc0");
  }
}
