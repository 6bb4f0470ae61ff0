package dev.tintype.imaging;

import static dev.tintype.imaging.TestFiles.ascii;
import static dev.tintype.imaging.TestFiles.bmp32;
import static dev.tintype.imaging.TestFiles.chunk;
import static dev.tintype.imaging.TestFiles.cmykJpeg;
import static dev.tintype.imaging.TestFiles.jpegWithProfile;
import static dev.tintype.imaging.TestFiles.pngWithProfile;
import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.YELLOW;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.decode;
import static dev.tintype.imaging.TestImages.jpeg;
import static dev.tintype.imaging.TestImages.paint;
import static dev.tintype.imaging.TestImages.png;
import static dev.tintype.imaging.TestImages.solid;
import static dev.tintype.imaging.TestImages.write;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.work.Allowance;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Color models, profiles and alpha. */
interface ColorContract extends EngineFixture {
  /** Without a profile, engines may assume different inks, so only the hues are fixed. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  default void pixels_cmykJpeg_showsTheInks(boolean ycck) throws IOException {
    byte[] file = cmykJpeg(ycck, 0, 0x00ffff00, 0x0000ff00, 0x000000ff);

    BufferedImage result = pixels(file, InputType.JPEG);

    assertColor(result, 8, 8, WHITE, 8);
    assertColor(result, 24, 8, RED, 60);
    assertColor(result, 40, 8, YELLOW, 60);
    assertColor(result, 56, 8, BLACK, 60);
  }

  @Test
  default void render_linearLightProfile_isConvertedToSrgb() {
    BufferedImage image = solid(32, 32, 0xff804020);
    byte[] linear = profile(ColorSpace.CS_LINEAR_RGB);

    for (ImageFile source :
        List.of(
            probe(jpegWithProfile(jpeg(image), linear), InputType.JPEG),
            probe(pngWithProfile(png(image), linear), InputType.PNG))) {
      assertColor(decode(render(source, resized(source, 16, 16), Format.PNG)), 8, 8, 0xffbc8963, 4);
    }
  }

  @Test
  default void pixels_profileAndAlpha_convertsOnlyTheColor() {
    byte[] file = pngWithProfile(png(solid(8, 8, 0x80804020)), profile(ColorSpace.CS_LINEAR_RGB));

    assertColor(pixels(file, InputType.PNG), 4, 4, 0x80bc8963, 3);
  }

  @Test
  default void pixels_brokenOrMismatchedProfile_isIgnored() {
    int color = 0xff804020;
    BufferedImage image = solid(16, 16, color);
    byte[] linear = profile(ColorSpace.CS_LINEAR_RGB);

    for (byte[] profile :
        List.of(ascii("no profile"), Arrays.copyOf(linear, 200), profile(ColorSpace.CS_GRAY))) {
      assertColor(pixels(jpegWithProfile(jpeg(image), profile), InputType.JPEG), 8, 8, color, 3);
      assertColor(pixels(pngWithProfile(png(image), profile), InputType.PNG), 8, 8, color, 0);
    }
    byte[] grey = jpegWithProfile(jpeg(grey(BufferedImage.TYPE_BYTE_GRAY, 0x60)), linear);
    assertColor(pixels(grey, InputType.JPEG), 8, 8, 0xff606060, 2);
  }

  @ParameterizedTest
  @CsvSource({"8, 2, 00888888", "8, 0, 0088", "16, 0, 008888", "4, 0, 0080"})
  default void pixels_pngInLinearLight_isBrightened(int depth, int colorType, String row) {
    byte[] gammaOne = chunk("gAMA", ByteBuffer.allocate(4).putInt(100_000).array());
    byte[] file = TestFiles.png(new Size(1, 1), depth, colorType, hex(row), gammaOne);

    assertColor(pixels(file, InputType.PNG), 0, 0, 0xffc1c1c1, 1);
  }

  @Test
  default void pixels_grey_keepsItsLevel() {
    BufferedImage shallow = grey(BufferedImage.TYPE_BYTE_GRAY, 0x60);
    BufferedImage deep = grey(BufferedImage.TYPE_USHORT_GRAY, 0x6060);

    assertColor(pixels(jpeg(shallow), InputType.JPEG), 8, 8, 0xff606060, 2);
    assertColor(pixels(png(shallow), InputType.PNG), 8, 8, 0xff606060, 1);
    assertColor(pixels(png(deep), InputType.PNG), 8, 8, 0xff606060, 1);
    assertColor(pixels(write(deep, "tiff"), InputType.TIFF), 8, 8, 0xff606060, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "16, 2, 00c0114022 8033, '', ffc04080",
    "16, 6, 00c0114022 80338080, '', 80c04080",
    "16, 4, 0060608080, '', 80606060",
    "8, 4, 006080, '', 80606060",
    "8, 0, 0060, 0060, 00000000",
    "8, 0, 0061, 0060, ff616161",
    "4, 0, 0050, 0005, 00000000",
    "4, 0, 0060, 0005, ff666666",
    "8, 2, 00102030, 001000200030, 00000000",
    "8, 2, 00102031, 001000200030, ff102031"
  })
  default void pixels_pngOfEachDepthAndColorType_givesEightBitRgba(
      int depth, int colorType, String row, String transparent, String argb) {
    byte[] key = transparent.isEmpty() ? new byte[0] : chunk("tRNS", hex(transparent));
    byte[] file = TestFiles.png(new Size(1, 1), depth, colorType, hex(row), key);

    assertColor(pixels(file, InputType.PNG), 0, 0, HexFormat.fromHexDigits(argb), 1);
  }

  @Test
  default void pixels_paletteWithAlpha_looksUpBoth() {
    byte[] file =
        TestFiles.png(
            new Size(3, 1),
            2,
            3,
            hex("0018"),
            chunk("PLTE", hex("ff0000 00ff00 0000ff")),
            chunk("tRNS", hex("0080")));

    BufferedImage result = pixels(file, InputType.PNG);

    assertThat(probe(file, InputType.PNG).hasAlpha()).isTrue();
    assertColor(result, 0, 0, CLEAR, 0);
    assertColor(result, 1, 0, 0x8000ff00, 1);
    assertColor(result, 2, 0, BLUE, 0);
  }

  @ParameterizedTest
  @CsvSource({"56, true", "108, false", "124, true", "124, false"})
  default void pixels_bmpWithAlpha_keepsItAndTheRowOrder(int headerSize, boolean topDown) {
    BufferedImage image = paint(5, 4, (x, y) -> y < 2 ? RED : 0x800000ff);

    BufferedImage result = pixels(bmp32(image, headerSize, topDown), InputType.BMP);

    assertColor(result, 0, 0, RED, 0);
    assertColor(result, 4, 3, 0x800000ff, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {13, 50, 170})
  default void render_whiteOnTransparentBlack_hasNoDarkFringe(int side) {
    ImageFile source =
        lossless(paint(100, 100, (x, y) -> Math.hypot(x - 50, y - 50) < 35 ? WHITE : CLEAR));

    BufferedImage result = decode(render(source, resized(source, side, side), Format.PNG));

    List<Rgba> edge =
        Arrays.stream(result.getRGB(0, 0, side, side, null, 0, side))
            .mapToObj(Rgba::new)
            .filter(pixel -> pixel.alpha() > 32 && pixel.alpha() < 224)
            .toList();
    assertThat(edge).isNotEmpty().allMatch(pixel -> pixel.green() >= 245);
    assertColor(result, 0, 0, CLEAR, 0);
  }

  @Test
  default void render_alphaAsJpeg_isFlattenedOnTheMatte() {
    ImageFile source =
        lossless(paint(96, 32, (x, y) -> new int[] {CLEAR, 0x80ff0000, RED}[x / 32]));
    Encoding onBlue = new Encoding(Format.JPEG, 90, new Rgba(BLUE));

    BufferedImage result =
        decode(subject().render(source, whole(source), onBlue, Allowance.UNLIMITED));

    assertColor(result, 16, 16, BLUE, 4);
    assertColor(result, 48, 16, 0xff80007f, 4);
    assertColor(result, 80, 16, RED, 4);
  }

  private static byte[] profile(int colorSpace) {
    return ICC_Profile.getInstance(colorSpace).getData();
  }

  private static byte[] hex(String digits) {
    return HexFormat.of().parseHex(digits.replace(" ", ""));
  }

  private static BufferedImage grey(int type, int level) {
    BufferedImage image = new BufferedImage(16, 16, type);
    image.getRaster().setPixels(0, 0, 16, 16, IntStream.generate(() -> level).limit(256).toArray());
    return image;
  }
}
