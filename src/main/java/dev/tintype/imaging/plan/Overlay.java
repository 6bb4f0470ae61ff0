package dev.tintype.imaging.plan;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;

/**
 * A picture that is resized to {@code place} and laid over every finished frame.
 *
 * @param image {@code TYPE_INT_ARGB}; only read
 * @param place may reach beyond the canvas, or lie outside it
 * @param step how far apart it repeats, in both directions along each side; a side of zero does not
 *     repeat
 */
public record Overlay(BufferedImage image, Region place, Size step, double opacity) {
  public static final Size ONCE = new Size(0, 0);

  public Overlay(BufferedImage image, Region place, double opacity) {
    this(image, place, ONCE, opacity);
  }

  /** Whether it appears once, and whole. */
  public boolean liesWithin(Size canvas) {
    return step.equals(ONCE)
        && place.x() >= 0
        && place.y() >= 0
        && place.x() <= canvas.width() - place.width()
        && place.y() <= canvas.height() - place.height();
  }
}
