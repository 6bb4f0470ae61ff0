package dev.tintype.imaging.color;

import java.util.Arrays;

/** A linear map of three color values. */
final class Matrix3 {
  private final double[] cells;

  /** Takes nine values, row by row. */
  Matrix3(double... cells) {
    this.cells = cells.clone();
  }

  static Matrix3 diagonal(double first, double second, double third) {
    return new Matrix3(first, 0, 0, 0, second, 0, 0, 0, third);
  }

  /** In place. */
  void apply(double[] color) {
    double first = color[0];
    double second = color[1];
    double third = color[2];
    color[0] = cells[0] * first + cells[1] * second + cells[2] * third;
    color[1] = cells[3] * first + cells[4] * second + cells[5] * third;
    color[2] = cells[6] * first + cells[7] * second + cells[8] * third;
  }

  Matrix3 then(Matrix3 next) {
    double[] product = new double[9];
    for (int i = 0; i < 9; i++) {
      for (int k = 0; k < 3; k++) {
        product[i] += next.at(i / 3, k) * at(k, i % 3);
      }
    }
    return new Matrix3(product);
  }

  Matrix3 inverse() {
    double determinant =
        at(0, 0) * cofactor(0, 0) + at(0, 1) * cofactor(0, 1) + at(0, 2) * cofactor(0, 2);
    double[] inverse = new double[9];
    Arrays.setAll(inverse, i -> cofactor(i % 3, i / 3) / determinant);
    return new Matrix3(inverse);
  }

  private double cofactor(int row, int column) {
    return at(row + 1, column + 1) * at(row + 2, column + 2)
        - at(row + 1, column + 2) * at(row + 2, column + 1);
  }

  private double at(int row, int column) {
    return cells[row % 3 * 3 + column % 3];
  }
}
