package dev.tintype.imaging.color;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;

/** The curves from a sample to light, both from 0 to 1. */
final class Transfer {
  static final int PQ = 16;
  static final int HLG = 18;

  private Transfer() {}

  static Optional<DoubleUnaryOperator> of(int code) {
    return switch (code) {
      // These name a camera's curve, and are shown with that of BT.1886.
      case 1, 6, 11, 12, 14, 15 -> power(2.4);
      case 4 -> power(2.2);
      case 5 -> power(2.8);
      case 7 -> Optional.of(v -> v < 0.0913 ? v / 4 : Math.pow((v + 0.1115) / 1.1115, 1 / 0.45));
      case 8 -> power(1);
      case 9 -> Optional.of(v -> v == 0 ? 0 : Math.pow(10, 2 * (v - 1)));
      case 10 -> Optional.of(v -> v == 0 ? 0 : Math.pow(10, 2.5 * (v - 1)));
      case ColorSignal.SRGB_TRANSFER ->
          Optional.of(v -> v <= 0.04045 ? v / 12.92 : Math.pow((v + 0.055) / 1.055, 2.4));
      case PQ -> Optional.of(Transfer::perceptual);
      case 17 -> Optional.of(v -> Math.pow(v, 2.6) * 52.37 / 48);
      case HLG -> Optional.of(Transfer::hybridLog);
      default -> Optional.empty();
    };
  }

  static double toSrgb(double light) {
    return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
  }

  private static Optional<DoubleUnaryOperator> power(double exponent) {
    return Optional.of(v -> Math.pow(v, exponent));
  }

  /** 1 is 10,000 nits. */
  private static double perceptual(double sample) {
    double root = Math.pow(sample, 1 / 78.84375);
    return Math.pow(
        Math.max(root - 0.8359375, 0) / (18.8515625 - 18.6875 * root), 1 / 0.1593017578125);
  }

  /** The scene's light, not yet the display's. */
  private static double hybridLog(double sample) {
    return sample <= 0.5
        ? sample * sample / 3
        : (Math.exp((sample - 0.55991073) / 0.17883277) + 0.28466892) / 12;
  }
}
