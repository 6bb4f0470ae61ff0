package dev.tintype.imaging.finish;

import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.geometry.Size;

/** A picture stretched and blurred by about a twentieth of the canvas, by way of a coarse grid. */
final class BlurredBackdrop {
  private static final int CELLS = 48;
  private static final int PASSES = 8;

  private BlurredBackdrop() {}

  static void fill(ArgbPixels canvas, ArgbPixels picture) {
    Size size = canvas.size();
    Size grid = size.within(CELLS);
    double[][][] cells = cells(picture, grid);
    for (int pass = 0; pass < 2 * PASSES; pass++) {
      cells = softenAndTranspose(cells);
    }
    double[][] line = new double[grid.width()][4];
    double[] pixel = new double[4];
    for (int y = 0; y < size.height(); y++) {
      double down = position(y, size.height(), grid.height());
      double[][] below = cells[(int) Math.ceil(down)];
      for (int i = 0; i < line.length; i++) {
        between(cells[(int) down][i], below[i], down - (int) down, line[i]);
      }
      for (int x = 0; x < size.width(); x++) {
        double across = position(x, size.width(), grid.width());
        between(line[(int) across], line[(int) Math.ceil(across)], across - (int) across, pixel);
        canvas.values()[y * size.width() + x] = ArgbPixels.pack(pixel);
      }
    }
  }

  private static double[][][] cells(ArgbPixels picture, Size grid) {
    int width = picture.size().width();
    int height = picture.size().height();
    double[][][] cells = new double[grid.height()][grid.width()][];
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        cells[y][x] =
            picture.mean(
                x * width / grid.width(),
                y * height / grid.height(),
                Math.ceilDiv((x + 1) * width, grid.width()),
                Math.ceilDiv((y + 1) * height, grid.height()));
      }
    }
    return cells;
  }

  private static double[][][] softenAndTranspose(double[][][] rows) {
    int last = rows[0].length - 1;
    double[][][] columns = new double[last + 1][rows.length][4];
    for (int y = 0; y < rows.length; y++) {
      for (int x = 0; x <= last; x++) {
        double[] cell = columns[x][y];
        between(rows[y][Math.max(0, x - 1)], rows[y][Math.min(last, x + 1)], 0.5, cell);
        between(cell, rows[y][x], 1.0 / 3, cell);
      }
    }
    return columns;
  }

  private static double position(int pixel, int pixels, int cells) {
    return Math.clamp((pixel + 0.5) * cells / pixels - 0.5, 0, cells - 1);
  }

  private static void between(double[] from, double[] to, double share, double[] result) {
    for (int c = 0; c < 4; c++) {
      result[c] = from[c] + (to[c] - from[c]) * share;
    }
  }
}
