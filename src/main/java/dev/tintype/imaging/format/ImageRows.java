package dev.tintype.imaging.format;

import java.awt.image.BufferedImage;

/** Reads a Java image a row at a time. */
public final class ImageRows {
  private ImageRows() {}

  /** Fills {@code pixels} with ARGB values, whose alpha means nothing if the image has none. */
  public static void read(BufferedImage image, int y, int[] pixels) {
    int type = image.getType();
    if (type == BufferedImage.TYPE_INT_ARGB || type == BufferedImage.TYPE_INT_RGB) {
      // Much quicker than getRGB, which asks the color model about every pixel.
      image.getRaster().getDataElements(0, y, pixels.length, 1, pixels);
    } else {
      image.getRGB(0, y, pixels.length, 1, pixels, 0, pixels.length);
    }
  }

  /** Whether any pixel is less than opaque, in a format where that costs more to encode. */
  public static boolean hasCostlyAlpha(BufferedImage image, Format format) {
    if (!image.getColorModel().hasAlpha() || (format != Format.WEBP && format != Format.AVIF)) {
      return false;
    }
    int[] pixels = new int[image.getWidth()];
    for (int y = 0; y < image.getHeight(); y++) {
      read(image, y, pixels);
      for (int argb : pixels) {
        if (argb >>> 24 != 0xff) {
          return true;
        }
      }
    }
    return false;
  }
}
