package dev.tintype.imaging;

import static dev.tintype.imaging.TestFiles.withChunk;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.png;
import static dev.tintype.imaging.TestImages.solid;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** PNG's cICP chunk. The expected colors are those that Chromium shows. */
interface SignalContract extends EngineFixture {
  @ParameterizedTest
  @CsvSource({
    "0c0d0001, 0, ffc8503c, ffd94533",
    "0c0d0001, 0, 80c8503c, 80d94533",
    "090e0001, 0, ff8c785a, ff936e4b",
    "0b110001, 0, ff8c785a, ff876c47",
    "09100001, 0, ff648ca0, ff009edc",
    "09100001, 703, ffa0a0a0, ffe6e6e6",
    "09100001, 4000, ffc0c0c0, ffe2e2e2",
    "09120001, 0, ffc8503c, ffe60025",
    "0c020001, 0, ffc8503c, ffc8503c"
  })
  default void pixels_pngWithCicp_isConverted(
      String codes, int peakNits, String stored, String shown) {
    byte[] file = withCicp(png(solid(8, 8, HexFormat.fromHexDigits(stored))), codes);
    byte[] levels = ByteBuffer.allocate(8).putInt(peakNits * 10_000).array();

    BufferedImage result = pixels(withChunk(file, "cLLI", levels), InputType.PNG);

    assertColor(result, 4, 4, HexFormat.fromHexDigits(shown), 1);
  }

  @Test
  default void pixels_cicpBesideProfileOrGamma_wins() {
    byte[] plain = png(solid(8, 8, 0xffc8503c));
    byte[] profiled =
        TestFiles.pngWithProfile(
            plain, ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData());
    byte[] linear = withChunk(plain, "gAMA", ByteBuffer.allocate(4).putInt(100_000).array());

    assertColor(pixels(withCicp(profiled, "010d0001"), InputType.PNG), 4, 4, 0xffc8503c, 0);
    assertColor(pixels(withCicp(linear, "0c0d0001"), InputType.PNG), 4, 4, 0xffd94533, 1);
  }

  @Test
  default void pixels_deepGreyInLinearLight_keepsItsShadows() {
    byte[] file = TestFiles.png(new Size(1, 1), 16, 0, new byte[] {0, 0, 100});

    assertColor(pixels(withCicp(file, "01080001"), InputType.PNG), 0, 0, 0xff050505, 0);
  }

  @Test
  default void pixels_animatedPngWithCicp_isConverted() {
    Size size = new Size(8, 8);
    TestAnimations.Patch frame = new TestAnimations.Patch(Region.all(size), 0xffc8503c, 100);
    byte[] file = TestAnimations.apng(size, 0, false, List.of(frame, frame));

    assertColor(pixels(withCicp(file, "0c0d0001"), InputType.PNG), 4, 4, 0xffd94533, 1);
  }

  private static byte[] withCicp(byte[] png, String codes) {
    return withChunk(png, "cICP", HexFormat.of().parseHex(codes));
  }
}
