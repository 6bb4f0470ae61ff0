package dev.tintype.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Reply;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;

/** Compares an answer with a picture that a release made. */
final class ReleasedPixels {
  /** Mean difference of a channel, of 255. It leaves room for another engine's filter. */
  private static final double TOLERANCE = 2.5;

  private ReleasedPixels() {}

  static void assertLooksLike(Reply reply, Path fixture) throws IOException {
    BufferedImage actual = reply.image();
    BufferedImage expected = ImageIO.read(fixture.toFile());
    assertThat(List.of(actual.getWidth(), actual.getHeight()))
        .as("the size of %s", fixture)
        .isEqualTo(List.of(expected.getWidth(), expected.getHeight()));
    double sum = 0;
    for (int y = 0; y < actual.getHeight(); y++) {
      for (int x = 0; x < actual.getWidth(); x++) {
        for (int shift = 0; shift < 32; shift += 8) {
          sum +=
              Math.abs(visible(actual.getRGB(x, y), shift) - visible(expected.getRGB(x, y), shift));
        }
      }
    }
    assertThat(sum / (4.0 * actual.getWidth() * actual.getHeight()))
        .as("the difference from %s", fixture)
        .isLessThan(TOLERANCE);
  }

  /** Alpha, or a color weighed by it: what lies under a clear pixel does not count. */
  private static double visible(int argb, int shift) {
    int alpha = argb >>> 24;
    return shift == 24 ? alpha : ((argb >> shift) & 0xff) * alpha / 255.0;
  }
}
