package dev.tintype.imaging.portable;

import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import org.imgscalr.Scalr;

/**
 * Resizes to an exact size with imgscalr. Java2D, which it draws with, premultiplies alpha as it
 * interpolates, so the color of transparent pixels does not bleed.
 */
final class Resizer {
  /** How many times its final length a side may be when halving ends. */
  private static final int HEADROOM = 4;

  /** ULTRA_QUALITY takes off a seventh at each step, and so never gets below this. */
  private static final int MIN_FINE_SIDE = 7;

  /** Above this, such as for the largest copies, the many small steps would take seconds. */
  private static final long MAX_FINE_PIXELS = 1_000_000;

  private Resizer() {}

  static BufferedImage resize(BufferedImage source, Size size) {
    // If either side grows, imgscalr takes one step, which would skip pixels on the other.
    int width = Math.min(size.width(), source.getWidth());
    int height = Math.min(size.height(), source.getHeight());
    BufferedImage image = source;
    // A bilinear halving averages each four pixels, at little cost.
    while (image.getWidth() >= HEADROOM * width || image.getHeight() >= HEADROOM * height) {
      image =
          scale(
              image,
              Scalr.Method.BALANCED,
              halved(image.getWidth(), width),
              halved(image.getHeight(), height));
    }
    // Small steps for the rest: larger ones turn fine patterns into moire.
    if (size.pixels() <= MAX_FINE_PIXELS) {
      image =
          scale(
              image,
              Scalr.Method.ULTRA_QUALITY,
              fine(image.getWidth(), width),
              fine(image.getHeight(), height));
    }
    image = scale(image, Scalr.Method.QUALITY, width, height);
    return scale(image, Scalr.Method.QUALITY, size.width(), size.height());
  }

  /** Bytes in the images between the source and the result, of which two live at a time. */
  static long memory(Size from, Size to) {
    long halvings = 3 * from.pixels();
    long smallSteps =
        8 * Math.min(from.pixels(), HEADROOM * HEADROOM * Math.min(to.pixels(), MAX_FINE_PIXELS));
    return Math.max(halvings, smallSteps);
  }

  private static int fine(int side, int wanted) {
    return Math.min(side, Math.max(wanted, MIN_FINE_SIDE));
  }

  private static int halved(int side, int wanted) {
    return side >= HEADROOM * wanted ? (side + 1) / 2 : side;
  }

  private static BufferedImage scale(
      BufferedImage image, Scalr.Method method, int width, int height) {
    return width == image.getWidth() && height == image.getHeight()
        ? image
        : Scalr.resize(image, method, Scalr.Mode.FIT_EXACT, width, height);
  }
}
