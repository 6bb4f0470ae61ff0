package dev.tintype.imaging.steps;

import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.geometry.Size;
import java.util.Arrays;

/**
 * Blurs across and then down, with colors weighted by alpha so that hidden ones do not bleed. The
 * edge pixels repeat beyond the edge.
 */
record Gaussian(double sigma, int width, int height, Runnable checkStop) {
  /** The pixels, the result, two planes of floats, and a wide blur's cells. */
  static final int BYTES_PER_PIXEL = 17;

  /** Nanoseconds for each pixel, and for each tap of the kernel on the cells. */
  static Effort effort(double sigma, Size picture, boolean nativeEngine) {
    BlurGrid grid = BlurGrid.of(sigma);
    double taps = 6 * grid.sigma() / grid.cell() / grid.cell();
    return Effort.stoppable((nativeEngine ? 35 + 7 * taps : 80 + 6 * taps) * picture.pixels());
  }

  /** Moves each color to its blurred value or, reversed, as far away from it: an unsharp mask. */
  void soften(int[] pixels, boolean reversed) {
    float[] alpha = new float[pixels.length];
    for (int at = 0; at < pixels.length; at++) {
      alpha[at] = pixels[at] >>> 24;
    }
    blur(alpha);
    float[] plane = new float[pixels.length];
    for (int shift = 0; shift < 24; shift += 8) {
      for (int at = 0; at < pixels.length; at++) {
        plane[at] = (float) (pixels[at] >> shift & 0xff) * (pixels[at] >>> 24);
      }
      blur(plane);
      for (int at = 0; at < pixels.length; at++) {
        float blurred = alpha[at] > 0 ? plane[at] / alpha[at] : 0;
        float value = reversed ? 2 * (pixels[at] >> shift & 0xff) - blurred : blurred;
        pixels[at] = withChannel(pixels[at], shift, value);
      }
    }
    if (!reversed) {
      Arrays.setAll(pixels, at -> withChannel(pixels[at], 24, alpha[at]));
    }
  }

  private static int withChannel(int argb, int shift, float value) {
    return (argb & ~(0xff << shift)) | (Math.clamp(Math.round(value), 0, 255) << shift);
  }

  private void blur(float[] plane) {
    BlurGrid grid = BlurGrid.of(sigma);
    if (grid.cell() == 1) {
      blurExactly(plane);
      return;
    }
    Size size = grid.cells(new Size(width, height));
    float[] cells = average(plane, grid.cell(), size);
    new Gaussian(grid.sigma(), size.width(), size.height(), checkStop).blurExactly(cells);
    enlarge(cells, grid.cell(), size, plane);
  }

  private float[] average(float[] plane, int cell, Size size) {
    float[] cells = new float[Math.toIntExact(size.pixels())];
    float[] sums = new float[width];
    for (int row = 0; row < size.height(); row++) {
      checkStop.run();
      Arrays.fill(sums, 0);
      for (int i = 0; i < cell; i++) {
        int start = Math.clamp((row - BlurGrid.MARGIN) * (long) cell + i, 0, height - 1) * width;
        for (int x = 0; x < width; x++) {
          sums[x] += plane[start + x];
        }
      }
      for (int column = 0; column < size.width(); column++) {
        float sum = 0;
        for (int i = 0; i < cell; i++) {
          sum += at(sums, (column - BlurGrid.MARGIN) * cell + i);
        }
        cells[row * size.width() + column] = sum / (cell * cell);
      }
    }
    return cells;
  }

  private void enlarge(float[] cells, int cell, Size size, float[] plane) {
    int[] columns = new int[width];
    float[] shares = new float[width];
    for (int x = 0; x < width; x++) {
      columns[x] = (int) inCells(x, cell);
      shares[x] = (float) (inCells(x, cell) - columns[x]);
    }
    float[] line = new float[size.width()];
    for (int y = 0; y < height; y++) {
      checkStop.run();
      int row = (int) inCells(y, cell);
      float share = (float) (inCells(y, cell) - row);
      for (int i = 0; i < line.length; i++) {
        int above = row * line.length + i;
        line[i] = mix(cells[above], cells[above + line.length], share);
      }
      for (int x = 0; x < width; x++) {
        plane[y * width + x] = mix(line[columns[x]], line[columns[x] + 1], shares[x]);
      }
    }
  }

  /** Where a pixel's centre lies, counted from the centre of the first cell. */
  private static double inCells(int pixel, int cell) {
    return (pixel + 0.5) / cell - 0.5 + BlurGrid.MARGIN;
  }

  private static float mix(float from, float to, float share) {
    return from + (to - from) * share;
  }

  private void blurExactly(float[] plane) {
    blurLines(plane, height, width, width, 1);
    blurLines(plane, width, 1, height, width);
  }

  private void blurLines(float[] plane, int lines, int lineStep, int length, int step) {
    float[] kernel = kernel();
    float[] from = new float[length];
    float[] to = new float[length];
    for (int line = 0; line < lines; line++) {
      checkStop.run();
      for (int i = 0; i < length; i++) {
        from[i] = plane[line * lineStep + i * step];
      }
      convolve(from, to, kernel);
      for (int i = 0; i < length; i++) {
        plane[line * lineStep + i * step] = to[i];
      }
    }
  }

  private float[] kernel() {
    int radius = (int) Math.ceil(3 * sigma);
    float[] kernel = new float[2 * radius + 1];
    float total = 0;
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] = (float) Math.exp(-Math.pow((i - radius) / sigma, 2) / 2);
      total += kernel[i];
    }
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] /= total;
    }
    return kernel;
  }

  private static void convolve(float[] from, float[] to, float[] kernel) {
    for (int i = 0; i < from.length; i++) {
      float sum = 0;
      for (int k = 0; k < kernel.length; k++) {
        sum += kernel[k] * at(from, i + k - kernel.length / 2);
      }
      to[i] = sum;
    }
  }

  private static float at(float[] line, int index) {
    return line[Math.clamp(index, 0, line.length - 1)];
  }
}
