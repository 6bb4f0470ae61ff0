package dev.tintype.imaging.imageio;

import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;

/**
 * Reads rows of any decoded image as 16-bit samples with straight alpha. {@code getRGB} would not
 * do: it takes grey for linear light, and brightens it.
 */
final class SampleRows {
  static final int MAX = 0xffff;

  private final Raster raster;
  private final ColorModel model;
  private final int colors;
  private final int width;
  private final int bands;
  private final int[] stored;
  private final int[] row;

  SampleRows(BufferedImage image) {
    raster = image.getRaster();
    model = image.getColorModel();
    colors = model.getNumColorComponents();
    width = image.getWidth();
    bands = raster.getNumBands();
    stored = new int[width * bands];
    row = new int[width * (colors + 1)];
  }

  /** 1 for grey, 3 for RGB and 4 for CMYK. */
  int colors() {
    return colors;
  }

  /** Each pixel's colors and then its alpha. The array is used again for the next row. */
  int[] row(int y) {
    if (model instanceof IndexColorModel palette) {
      lookUp(y, palette);
      return row;
    }
    scale(y);
    if (!model.hasAlpha() || model.isAlphaPremultiplied()) {
      straighten();
    }
    return row;
  }

  private void lookUp(int y, IndexColorModel palette) {
    raster.getPixels(0, y, width, 1, stored);
    for (int x = 0; x < width; x++) {
      int argb = palette.getRGB(stored[x * bands]);
      row[4 * x] = (argb >> 16 & 0xff) * 257;
      row[4 * x + 1] = (argb >> 8 & 0xff) * 257;
      row[4 * x + 2] = (argb & 0xff) * 257;
      row[4 * x + 3] = (argb >>> 24) * 257;
    }
  }

  private void scale(int y) {
    raster.getPixels(0, y, width, 1, stored);
    for (int band = 0; band < model.getNumComponents(); band++) {
      long max = (1L << model.getComponentSize(band)) - 1;
      long factor = ((long) MAX << 32) / max;
      for (int x = 0; x < width; x++) {
        long sample = stored[x * bands + band] & max;
        row[x * (colors + 1) + band] = (int) ((sample * factor + (1L << 31)) >> 32);
      }
    }
  }

  private void straighten() {
    boolean opaque = !model.hasAlpha();
    for (int alpha = colors; alpha < row.length; alpha += colors + 1) {
      if (opaque) {
        row[alpha] = MAX;
      } else if (row[alpha] > 0) {
        for (int at = alpha - colors; at < alpha; at++) {
          row[at] = (int) Math.min(MAX, (long) row[at] * MAX / row[alpha]);
        }
      }
    }
  }
}
