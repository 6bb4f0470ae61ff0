package dev.tintype.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.imaging.steps.StepOrder;
import java.awt.image.BufferedImage;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A blur of any width looks like the exact Gaussian, up to the edges. */
public interface BlurContract extends EngineFixture {
  @ParameterizedTest
  @CsvSource({
    "3, 101, 67, false", "4, 101, 67, false", "4, 101, 67, true", "13, 203, 151, false",
    "13, 203, 151, true", "100, 403, 301, false", "100, 403, 301, true", "100, 7, 2, true"
  })
  default void blur_hardEdgesAndAThinBorder_matchesTheExactGaussian(
      double sigma, int width, int height, boolean alpha) {
    // The border is one pixel wide, but repeats beyond the edge and so weighs a half.
    BufferedImage image =
        TestImages.paint(
            width,
            height,
            (x, y) -> {
              if (x == 0 || y == height - 1) {
                return TestImages.YELLOW;
              }
              int hidden = alpha ? 0x0000ff00 : TestImages.BLACK;
              return (x > width / 2) == (y > height / 3) ? 0xffff00ff : hidden;
            });
    ImageFile source = lossless(alpha ? image : opaque(image));
    Size size = source.size();
    Plan.Effects blur = StepOrder.arrange(new Blur(sigma));

    BufferedImage blurred =
        pixels(
            source,
            new Plan(Region.all(size), size, Turn.NONE, blur, size, Rgba.TRANSPARENT, false));

    assertThat(source.hasAlpha()).isEqualTo(alpha);
    for (int shift = 0; shift < 32; shift += 8) {
      double[][] exact = blurAndTranspose(blurAndTranspose(weighted(image, shift), sigma), sigma);
      double[][] actual = weighted(blurred, shift);
      double worst = 0;
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          worst = Math.max(worst, Math.abs(exact[y][x] - actual[y][x]));
        }
      }
      assertThat(worst).as("levels off at bit %s", shift).isLessThan(3);
    }
  }

  private static BufferedImage opaque(BufferedImage image) {
    BufferedImage copy =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
    copy.getGraphics().drawImage(image, 0, 0, null);
    return copy;
  }

  /** One channel as it shows: a color is weighted by its alpha. */
  private static double[][] weighted(BufferedImage image, int shift) {
    double[][] rows = new double[image.getHeight()][image.getWidth()];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x < rows[y].length; x++) {
        int argb = image.getRGB(x, y);
        rows[y][x] = (argb >> shift & 0xff) * (shift == 24 ? 1 : (argb >>> 24) / 255.0);
      }
    }
    return rows;
  }

  private static double[][] blurAndTranspose(double[][] rows, double sigma) {
    int width = rows[0].length;
    double[][] columns = new double[width][rows.length];
    for (int offset = (int) (-4 * sigma); offset <= 4 * sigma; offset++) {
      double weight = Math.exp(-Math.pow(offset / sigma, 2) / 2) / sigma / Math.sqrt(2 * Math.PI);
      for (int x = 0; x < width; x++) {
        int from = Math.clamp(x + offset, 0, width - 1);
        for (int y = 0; y < rows.length; y++) {
          columns[x][y] += weight * rows[y][from];
        }
      }
    }
    return columns;
  }
}
