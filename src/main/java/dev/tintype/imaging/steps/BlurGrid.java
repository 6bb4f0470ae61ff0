package dev.tintype.imaging.steps;

import dev.tintype.imaging.geometry.Size;

/**
 * How a Gaussian blur is done on few pixels: square cells are averaged, blurred, and enlarged again
 * bilinearly. A wide blur leaves no detail that this would lose.
 *
 * @param cell the side of a cell in pixels; 1 for a blur too narrow to gain
 * @param sigma the blur that the cells need, in cells
 */
record BlurGrid(int cell, double sigma) {
  /** Cells beyond each edge. They repeat the edge pixels, as the exact blur does. */
  static final int MARGIN = 2;

  private static final double CELLS_PER_SIGMA = 4;

  static BlurGrid of(double sigma) {
    if (sigma < CELLS_PER_SIGMA) {
      return new BlurGrid(1, sigma);
    }
    int cell = Math.max(2, (int) (sigma / CELLS_PER_SIGMA));
    // Averaging and enlarging blur too, with variances of 1/12 and 1/6.
    return new BlurGrid(cell, Math.sqrt(Math.pow(sigma / cell, 2) - 0.25));
  }

  /** The cells that cover a picture and its margins. */
  Size cells(Size picture) {
    return new Size(
        Math.ceilDiv(picture.width(), cell) + 2 * MARGIN,
        Math.ceilDiv(picture.height(), cell) + 2 * MARGIN);
  }
}
