package dev.tintype.images.spec;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import org.jspecify.annotations.Nullable;

/**
 * A request to remove an even border.
 *
 * @param threshold how far a pixel's color may be from the border's, as a distance between levels
 *     from 0 to 255
 * @param color the border's; null to take it from a corner
 * @param fromBottomRight that corner, in place of the top left one
 * @param equalAcross with {@code equalDown}, whether opposite sides lose the same, smaller amount
 */
public record Trim(
    double threshold,
    @Nullable Rgba color,
    boolean fromBottomRight,
    boolean equalAcross,
    boolean equalDown)
    implements Canonical {
  @Override
  public void addTo(CanonicalForm form) {
    form.add("threshold", threshold)
        .add("color", color)
        .add("fromBottomRight", fromBottomRight)
        .add("equalAcross", equalAcross)
        .add("equalDown", equalDown);
  }
}
