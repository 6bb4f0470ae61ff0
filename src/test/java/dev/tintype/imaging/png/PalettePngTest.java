package dev.tintype.imaging.png;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.TestImages;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PalettePngTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 255, 256})
  void encode_keepsEveryPixelExactly(int count) {
    for (int type : new int[] {BufferedImage.TYPE_INT_RGB, BufferedImage.TYPE_INT_ARGB}) {
      BufferedImage image = withColors(count, type);
      BufferedImage decoded = TestImages.decode(PalettePng.encode(image).orElseThrow());
      assertThat(decoded.getRGB(0, 0, 37, 21, null, 0, 37))
          .isEqualTo(image.getRGB(0, 0, 37, 21, null, 0, 37));
    }
  }

  @Test
  void encode_oneColorTooMany_declines() {
    assertThat(PalettePng.encode(withColors(257, BufferedImage.TYPE_INT_ARGB))).isEmpty();
  }

  private static BufferedImage withColors(int count, int type) {
    int[] colors = new Random(count).ints(count).toArray();
    BufferedImage image = new BufferedImage(37, 21, type);
    image.setRGB(
        0, 0, 37, 21, IntStream.range(0, 37 * 21).map(i -> colors[i / 2 % count]).toArray(), 0, 37);
    return image;
  }
}
