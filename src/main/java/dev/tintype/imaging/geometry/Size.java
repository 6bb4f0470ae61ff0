package dev.tintype.imaging.geometry;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;

/** A width and height in pixels. */
public record Size(int width, int height) implements Canonical {
  /** Rounds to whole pixels, and no side to zero. */
  public static Size rounded(double width, double height) {
    return new Size(side(width), side(height));
  }

  private static int side(double length) {
    return Math.clamp(Math.round(length), 1, Integer.MAX_VALUE);
  }

  public long pixels() {
    return (long) width * height;
  }

  public int longSide() {
    return Math.max(width, height);
  }

  public Size scaled(double factor) {
    return rounded(width * factor, height * factor);
  }

  /**
   * Stretched along the side with fewer pixels to the inch. Small differences are rounding, and
   * large ones mistakes.
   */
  public Size withSquarePixels(double dpiAcross, double dpiDown) {
    double stretch = Math.max(dpiAcross / dpiDown, dpiDown / dpiAcross);
    if (stretch > 1.02 && stretch < 4.5) {
      return dpiAcross > dpiDown
          ? rounded(width, height * stretch)
          : rounded(width * stretch, height);
    }
    return this;
  }

  /** The same shape with no side above {@code limit}; never larger than this. */
  public Size within(int limit) {
    return longSide() <= limit ? this : scaled((double) limit / longSide());
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("width", width).add("height", height);
  }
}
