package dev.tintype.imaging.format;

import dev.tintype.imaging.geometry.Size;

/** A picture as rows of {@code 0xAARRGGBB} with straight alpha, which steps change in place. */
public final class ArgbPixels {
  /** Nanoseconds a pixel for one pass over a picture, with the copies to and from Java. */
  public static final double PASS_NANOS = 30;

  /** Bytes a pixel for those copies: two off the heap and three on it. */
  public static final int PASS_BYTES = 20;

  private final int[] values;
  private final Size size;

  public ArgbPixels(int[] values, Size size) {
    this.values = values;
    this.size = size;
  }

  public int[] values() {
    return values;
  }

  public Size size() {
    return size;
  }

  /** The mean of a rectangle: blue, green and red weighted by alpha, and then alpha. */
  public double[] mean(int left, int top, int right, int bottom) {
    double[] sums = new double[4];
    for (int y = top; y < bottom; y++) {
      for (int x = left; x < right; x++) {
        add(sums, values[y * size.width() + x], 1);
      }
    }
    for (int c = 0; c < 4; c++) {
      sums[c] /= (double) (right - left) * (bottom - top);
    }
    return sums;
  }

  /** Packs what {@link #mean} gives. */
  public static int pack(double[] weighted) {
    int argb = (int) Math.round(weighted[3]);
    for (int c = 2; c >= 0 && argb != 0; c--) {
      argb = argb << 8 | Math.clamp(Math.round(weighted[c] / weighted[3]), 0, 255);
    }
    return argb;
  }

  public static int over(int top, int bottom, double opacity) {
    double cover = (top >>> 24) * opacity / 255;
    if (cover == 0) {
      return bottom;
    }
    return cover == 1 ? top : mix(top, opacity, bottom, 1 - cover);
  }

  public static int mix(int first, double firstShare, int second, double secondShare) {
    double[] sums = new double[4];
    add(sums, first, firstShare);
    add(sums, second, secondShare);
    return pack(sums);
  }

  private static void add(double[] sums, int argb, double share) {
    double alpha = (argb >>> 24) * share;
    sums[0] += (argb & 0xff) * alpha;
    sums[1] += (argb >> 8 & 0xff) * alpha;
    sums[2] += (argb >> 16 & 0xff) * alpha;
    sums[3] += alpha;
  }
}
