package dev.tintype.imaging.geometry;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;

/** A rectangle of whole pixels. */
public record Region(int x, int y, int width, int height) implements Canonical {
  public static Region all(Size size) {
    return new Region(0, 0, size.width(), size.height());
  }

  public Size size() {
    return new Size(width, height);
  }

  /** The same part of the picture after it was resized from one size to another. */
  public Region rescaled(Size from, Size to) {
    double across = (double) to.width() / from.width();
    double down = (double) to.height() / from.height();
    Size size = Size.rounded(width * across, height * down);
    return new Region(
        Math.clamp(Math.round(x * across), 0, to.width() - size.width()),
        Math.clamp(Math.round(y * down), 0, to.height() - size.height()),
        size.width(),
        size.height());
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("x", x).add("y", y).add("width", width).add("height", height);
  }
}
