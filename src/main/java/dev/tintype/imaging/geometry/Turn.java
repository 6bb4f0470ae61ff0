package dev.tintype.imaging.geometry;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;

/**
 * One of the eight ways to lay a picture down: first {@code quarters} clockwise quarter turns (0 to
 * 3), then a left-to-right mirror if {@code mirrored}.
 */
public record Turn(int quarters, boolean mirrored) implements Canonical {
  public static final Turn NONE = new Turn(0, false);
  public static final Turn FLIP_HORIZONTAL = new Turn(0, true);
  public static final Turn FLIP_VERTICAL = new Turn(2, true);

  /** What makes pixels with this EXIF orientation upright. Invalid values mean no turn. */
  public static Turn fromExif(int orientation) {
    return switch (orientation) {
      case 2 -> FLIP_HORIZONTAL;
      case 3 -> new Turn(2, false);
      case 4 -> FLIP_VERTICAL;
      case 5 -> new Turn(1, true);
      case 6 -> new Turn(1, false);
      case 7 -> new Turn(3, true);
      case 8 -> new Turn(3, false);
      default -> NONE;
    };
  }

  public Turn then(Turn next) {
    int added = mirrored ? -next.quarters : next.quarters;
    return new Turn(Math.floorMod(quarters + added, 4), mirrored != next.mirrored);
  }

  public Turn inverse() {
    return mirrored ? this : new Turn(Math.floorMod(-quarters, 4), false);
  }

  public Size apply(Size size) {
    return quarters % 2 == 0 ? size : new Size(size.height(), size.width());
  }

  /** Where a region of a picture of size {@code whole} lies after this turn. */
  public Region apply(Region region, Size whole) {
    Region at = region;
    Size size = whole;
    for (int i = 0; i < quarters; i++) {
      at = new Region(size.height() - at.y() - at.height(), at.x(), at.height(), at.width());
      size = new Size(size.height(), size.width());
    }
    return mirrored
        ? new Region(size.width() - at.x() - at.width(), at.y(), at.width(), at.height())
        : at;
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("quarters", quarters).add("mirrored", mirrored);
  }
}
