package dev.tintype.imaging.imageio;

import static dev.tintype.imaging.TestFiles.bmp32;
import static dev.tintype.imaging.TestFiles.webp;
import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.decode;
import static dev.tintype.imaging.TestImages.noise;
import static dev.tintype.imaging.TestImages.paint;
import static dev.tintype.imaging.TestImages.png;
import static dev.tintype.imaging.TestImages.quadrants;
import static dev.tintype.imaging.TestImages.size;
import static dev.tintype.imaging.TestImages.solid;
import static dev.tintype.imaging.TestImages.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.TestAnimations;
import dev.tintype.imaging.TestAnimations.Patch;
import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImageIoCodecsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF", "TIFF", "BMP"})
  void open_stillImage_givesItsPixels(InputType type) throws IOException {
    ImageFile source = probe(write(quadrants(64, 48), type.name()), type);

    assertThat(source.size()).isEqualTo(new Size(64, 48));
    assertThat(source.decodeMemory()).isGreaterThan(64 * 48 * 4);
    assertQuadrants(first(source), 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF"})
  void encode_quadrants_readBack(Format format) {
    assertQuadrants(decode(ImageIoCodecs.encode(quadrants(64, 48), Encoding.of(format))), 4);
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF", "TIFF", "BMP"})
  void open_cutAtAnyLength_isCorrupt(InputType type) {
    byte[] file = write(noise(9, 7, 1), type.name());

    // A GIF file may lack its last byte, the trailer, and a JPEG file its end marker.
    for (int length = 0; length < file.length - (type == InputType.JPEG ? 2 : 1); length++) {
      byte[] cut = Arrays.copyOf(file, length);
      assertThatThrownBy(() -> first(probe(cut, type)), "%d of %d bytes", length, file.length)
          .hasMessageContaining("damaged or truncated");
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF", "TIFF", "BMP", "WEBP"})
  void open_changedBytes_giveAnImageOrAProblem(InputType type) throws IOException {
    byte[] file =
        type == InputType.WEBP ? webp(new Size(9, 7), RED) : write(quadrants(9, 7), type.name());
    Random random = new Random(5);
    for (int i = 0; i < 300; i++) {
      byte[] changed = file.clone();
      changed[random.nextInt(file.length)] = (byte) random.nextInt();
      try {
        ImageFile source = probe(changed, type);
        assertThat(source.decodeMemory()).isGreaterThan(source.size().pixels());
        if (source.decodeMemory() < 20_000_000) {
          assertThat(source.orientation().apply(size(first(source)))).isEqualTo(source.size());
        }
      } catch (Problem problem) {
        assertThat(problem.code().status()).isIn(415, 422);
      }
    }
  }

  @Test
  void open_losslessWebpWithCodesBeyondItsEnd_isCorrupt() {
    String header = "524946462200000057454250" + "5650384c16000000";
    byte[] webp = HexFormat.of().parseHex(header + "2f014000002c4001fadfff02" + "00".repeat(10));

    assertThatThrownBy(() -> first(probe(webp, InputType.WEBP)))
        .hasMessageContaining("damaged or truncated")
        .hasRootCauseMessage("the pixels end early");
  }

  @Test
  @Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void open_lossyWebpWithAlphaCodesBeyondItsEnd_isCorrupt() {
    byte[] webp =
        TestFiles.lossyWebp(HexFormat.of().parseHex("012c4001fadfff02" + "00".repeat(10)));

    assertThatThrownBy(() -> first(probe(webp, InputType.WEBP)))
        .hasMessageContaining("damaged or truncated")
        .hasRootCauseMessage("the pixels end early");
  }

  @Test
  void open_lossyWebpWithAlpha_keepsIt() throws IOException {
    BufferedImage image =
        first(probe(TestFiles.lossyWebp(TestFiles.webpAlpha(40)), InputType.WEBP));

    assertThat(Arrays.stream(image.getRGB(0, 0, 2, 2, null, 0, 2)).map(argb -> argb >>> 24))
        .containsOnly(40);
  }

  @Test
  void open_lossyWebpWithUncompressedAlpha_isRefusedRatherThanMadeOpaque() {
    byte[] webp = TestFiles.lossyWebp(new byte[] {0, 10, 20, 30, 40});

    assertThatThrownBy(() -> first(probe(webp, InputType.WEBP)))
        .hasMessageContaining("needs libvips");
  }

  @Test
  void probe_hugeLaterFrame_countsInTheMemory() throws IOException {
    Patch dot = new Patch(new Region(0, 0, 1, 1), RED, 50);
    byte[] gif = TestAnimations.gif(new Size(1, 1), 1, List.of(dot, dot));
    int descriptor = new String(gif, ISO_8859_1).lastIndexOf(',');
    Arrays.fill(gif, descriptor + 5, descriptor + 9, (byte) 0xff);

    ImageFile source = probe(gif, InputType.GIF);

    assertThat(source.size()).isEqualTo(new Size(1, 1));
    assertThat(source.decodeMemory()).isGreaterThan(4L * 65_535 * 65_535);
  }

  @Test
  void open_gifWithTransparentIndexBeyondItsPalette_hidesNoColor() throws IOException {
    Patch dot = new Patch(new Region(0, 0, 1, 1), CLEAR, 50);
    byte[] gif = TestAnimations.gif(new Size(1, 1), 1, List.of(dot));
    int transparentIndex = 19;
    int pixel = 40;
    gif[transparentIndex] = (byte) 200;
    gif[pixel] = 1;

    assertColor(first(probe(gif, InputType.GIF)), 0, 0, BLACK, 0);
  }

  @Test
  void open_bmpWithUnusedAlpha_isOpaque() throws IOException {
    byte[] bmp = bmp32(solid(2, 2, 0x00ff0000), 108, false);

    assertColor(first(probe(bmp, InputType.BMP)), 1, 1, RED, 0);
  }

  @Test
  void isAnimatedPng_eitherKind_tellsThemApart() throws IOException {
    byte[] apng =
        TestAnimations.apng(
            new Size(1, 1), 0, true, List.of(new Patch(new Region(0, 0, 1, 1), RED, 50)));

    assertThat(ImageIoCodecs.isAnimatedPng(probe(apng, InputType.PNG).file())).isTrue();
    assertThat(ImageIoCodecs.isAnimatedPng(probe(png(quadrants(2, 2)), InputType.PNG).file()))
        .isFalse();
  }

  @Test
  void next_afterClose_fails() throws IOException {
    Frames frames = ImageIoCodecs.open(probe(png(quadrants(2, 2)), InputType.PNG));

    frames.close();

    assertThatThrownBy(frames::next).isInstanceOf(Problem.class);
  }

  @Test
  void open_interlacedGifOfAnyHeight_ordersItsRows() throws IOException {
    int[] storedOrder = {0, 8, 4, 2, 6, 1, 3, 5, 7, 9};
    for (int height = 1; height <= 10; height++) {
      int limit = height;
      int[] rows = Arrays.stream(storedOrder).filter(row -> row < limit).toArray();
      byte[] gif =
          ImageIoCodecs.encode(
              paint(2, height, (x, y) -> BLACK | rows[y]), Encoding.of(Format.GIF));
      gif[new String(gif, ISO_8859_1).indexOf(",\0\0\0\0") + 9] |= 0x40;

      BufferedImage image = first(probe(gif, InputType.GIF));

      for (int y = 0; y < height; y++) {
        assertColor(image, 1, y, BLACK | y, 0);
      }
    }
  }

  @Test
  void open_soundFileThatTheReaderDeclines_isNotCalledDamaged() {
    assertThatThrownBy(() -> first(probe(webp(new Size(2000, 2000), RED), InputType.WEBP)))
        .hasMessageContaining("needs libvips");
  }

  private ImageFile probe(byte[] file, InputType type) throws IOException {
    return ImageIoCodecs.probe(
        Files.write(folder.resolve(UUID.randomUUID().toString()), file), type);
  }

  private static BufferedImage first(ImageFile source) {
    try (Frames frames = ImageIoCodecs.open(source)) {
      return frames.next().image();
    }
  }
}
