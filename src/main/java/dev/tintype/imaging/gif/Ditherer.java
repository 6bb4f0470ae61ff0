package dev.tintype.imaging.gif;

import java.util.Arrays;

/**
 * Floyd and Steinberg's error diffusion, weakened, and only in smooth shading. In flat color and at
 * edges it would add specks and bytes, and hide no banding.
 */
final class Ditherer {
  /** The squared distance between neighbours from which they count as an edge. */
  private static final int EDGE = 400;

  /** Of the error, so many sixteenths are passed on. */
  private static final int STRENGTH = 10;

  private static final int MAX_ERROR = 16;

  private final ColorTable palette;
  private final int[] pixels;
  private final int width;
  private int[] errors;
  private int[] below;

  Ditherer(ColorTable palette, int[] pixels, int width) {
    this.palette = palette;
    this.pixels = pixels;
    this.width = width;
    errors = new int[3 * (width + 2)];
    below = new int[errors.length];
  }

  void nextRow() {
    int[] used = errors;
    errors = below;
    below = used;
    Arrays.fill(below, 0);
  }

  /** The index for the pixel at {@code at}, which is in column {@code x}. */
  int index(int at, int x) {
    int pixel = pixels[at];
    int left = x > 0 ? pixels[at - 1] : pixel;
    int above = at >= width ? pixels[at - width] : pixel;
    int contrast = Math.max(ColorTable.distance(pixel, left), ColorTable.distance(pixel, above));
    if (contrast == 0 || contrast >= EDGE) {
      return palette.nearest(pixel);
    }
    int wanted = 0;
    for (int c = 0; c < 3; c++) {
      int value = Quantizer.channel(pixel, c) + ((errors[3 * x + 3 + c] * STRENGTH + 128) >> 8);
      wanted |= Math.min(255, Math.max(0, value)) << (8 * c);
    }
    int index = palette.nearest(wanted);
    for (int c = 0; c < 3; c++) {
      int missed = Quantizer.channel(wanted, c) - Quantizer.channel(palette.color(index), c);
      int error = Math.min(MAX_ERROR, Math.max(-MAX_ERROR, missed));
      errors[3 * x + 6 + c] += 7 * error;
      below[3 * x + c] += 3 * error;
      below[3 * x + 3 + c] += 5 * error;
      below[3 * x + 6 + c] += error;
    }
    return index;
  }
}
