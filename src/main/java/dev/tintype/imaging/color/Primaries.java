package dev.tintype.imaging.color;

import java.util.Optional;

/** The colors of red, green, blue and white, as maps from their light to XYZ under D65. */
final class Primaries {
  private static final Point D65 = new Point(0.3127, 0.3290);
  private static final Point ILLUMINANT_C = new Point(0.310, 0.316);
  private static final Point EQUAL_ENERGY = new Point(1.0 / 3, 1.0 / 3);
  private static final Point CINEMA = new Point(0.314, 0.351);
  private static final Matrix3 BRADFORD =
      new Matrix3(0.8951, 0.2664, -0.1614, -0.7502, 1.7135, 0.0367, 0.0389, -0.0685, 1.0296);

  static final Matrix3 SRGB = of(ColorSignal.BT709).orElseThrow();
  static final Matrix3 BT2020 = of(9).orElseThrow();

  private record Point(double x, double y) {
    double[] through(Matrix3 map) {
      double[] xyz = {x / y, 1, (1 - x - y) / y};
      map.apply(xyz);
      return xyz;
    }
  }

  private Primaries() {}

  static Optional<Matrix3> of(int code) {
    return switch (code) {
      case ColorSignal.BT709 -> toXyz(D65, 0.64, 0.33, 0.30, 0.60, 0.15, 0.06);
      case 4 -> toXyz(ILLUMINANT_C, 0.67, 0.33, 0.21, 0.71, 0.14, 0.08);
      case 5 -> toXyz(D65, 0.64, 0.33, 0.29, 0.60, 0.15, 0.06);
      case 6, 7 -> toXyz(D65, 0.630, 0.340, 0.310, 0.595, 0.155, 0.070);
      case 8 -> toXyz(ILLUMINANT_C, 0.681, 0.319, 0.243, 0.692, 0.145, 0.049);
      case 9 -> toXyz(D65, 0.708, 0.292, 0.170, 0.797, 0.131, 0.046);
      case 10 -> toXyz(EQUAL_ENERGY, 1, 0, 0, 1, 0, 0);
      case 11 -> toXyz(CINEMA, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060);
      case 12 -> toXyz(D65, 0.680, 0.320, 0.265, 0.690, 0.150, 0.060);
      case 22 -> toXyz(D65, 0.630, 0.340, 0.295, 0.605, 0.155, 0.077);
      default -> Optional.empty();
    };
  }

  /** Takes x and y of red, green and blue. */
  private static Optional<Matrix3> toXyz(Point white, double... xy) {
    double[] cells = new double[9];
    for (int i = 0; i < 3; i++) {
      cells[i] = xy[2 * i];
      cells[3 + i] = xy[2 * i + 1];
      cells[6 + i] = 1 - cells[i] - cells[3 + i];
    }
    Matrix3 unscaled = new Matrix3(cells);
    double[] shares = white.through(unscaled.inverse());
    double[] from = white.through(BRADFORD);
    double[] to = D65.through(BRADFORD);
    return Optional.of(
        Matrix3.diagonal(shares[0], shares[1], shares[2])
            .then(unscaled)
            .then(BRADFORD)
            .then(Matrix3.diagonal(to[0] / from[0], to[1] / from[1], to[2] / from[2]))
            .then(BRADFORD.inverse()));
  }
}
