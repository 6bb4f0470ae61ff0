package dev.tintype.base.params;

import java.util.List;

/** How much each of sRGB's primaries adds to a color's brightness. */
public final class Luminance {
  /** Of red, green and blue. */
  public static final List<Double> WEIGHTS = List.of(0.2126, 0.7152, 0.0722);

  private static final double RED = WEIGHTS.get(0);
  private static final double GREEN = WEIGHTS.get(1);
  private static final double BLUE = WEIGHTS.get(2);

  private Luminance() {}

  public static double of(double red, double green, double blue) {
    return RED * red + GREEN * green + BLUE * blue;
  }
}
