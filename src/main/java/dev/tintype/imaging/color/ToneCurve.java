package dev.tintype.imaging.color;

/**
 * Fits HDR light into an ordinary screen's, as Chromium does. All up to paper white is dimmed
 * evenly, to no less than half, and a quadratic Bézier curve leads from there to the peak. Light is
 * counted in paper whites.
 */
final class ToneCurve {
  static final double PAPER_WHITE_NITS = 203;
  static final double USUAL_PEAK_NITS = 1000;
  static final double MAX_NITS = 10_000;

  /** How far the control point lies along the way from the knee to where even dimming clips. */
  private static final double CONTROL = 0.65;

  private final double peak;
  private final double white;
  private final double controlIn;
  private final double controlOut;

  ToneCurve(int peakNits) {
    double nits = peakNits > 0 ? peakNits : USUAL_PEAK_NITS;
    peak = Math.clamp(nits, PAPER_WHITE_NITS, MAX_NITS) / PAPER_WHITE_NITS;
    white = 1 - Math.min(1, Math.log(peak) / Math.log(USUAL_PEAK_NITS / PAPER_WHITE_NITS)) / 2;
    controlIn = 1 + CONTROL * (1 / white - 1);
    controlOut = controlIn * white;
  }

  /** What to multiply a color by, given its brightest channel. */
  double gain(double light) {
    if (light <= 1) {
      return white;
    }
    if (light >= peak) {
      return 1 / light;
    }
    double bend = 1 - 2 * controlIn + peak;
    double slope = controlIn - 1;
    double along = (light - 1) / (slope + Math.sqrt(slope * slope + bend * (light - 1)));
    double rest = 1 - along;
    return (rest * rest * white + 2 * rest * along * controlOut + along * along) / light;
  }
}
