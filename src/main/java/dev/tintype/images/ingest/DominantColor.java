package dev.tintype.images.ingest;

import dev.tintype.base.params.Rgba;
import java.awt.image.BufferedImage;

/** The color that covers most of a picture. */
final class DominantColor {
  private DominantColor() {}

  /** The mean of the fullest of 512 color cubes. Transparent pixels count for nothing. */
  static Rgba of(BufferedImage image) {
    long[][] cubes = new long[512][4];
    long[] fullest = cubes[0];
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        Rgba pixel = new Rgba(image.getRGB(x, y));
        long[] cube =
            cubes[(pixel.red() >> 5) * 64 + (pixel.green() >> 5) * 8 + (pixel.blue() >> 5)];
        long weight = pixel.alpha();
        cube[0] += pixel.red() * weight;
        cube[1] += pixel.green() * weight;
        cube[2] += pixel.blue() * weight;
        cube[3] += weight;
        if (cube[3] > fullest[3]) {
          fullest = cube;
        }
      }
    }
    long total = fullest[3];
    return total == 0
        ? Rgba.WHITE
        : Rgba.of(
            (int) (fullest[0] / total),
            (int) (fullest[1] / total),
            (int) (fullest[2] / total),
            255);
  }
}
