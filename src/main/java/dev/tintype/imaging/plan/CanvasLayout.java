package dev.tintype.imaging.plan;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Size;

/**
 * How a picture sits on its canvas.
 *
 * @param left with {@code top}, where it starts; it lies within the canvas
 * @param flattens whether the backdrop also shows through the picture's transparent parts
 */
public record CanvasLayout(int left, int top, Backdrop backdrop, boolean flattens, Corners corners)
    implements Canonical {
  /** What fills the canvas. */
  public enum Backdrop {
    /** The plan's padding. */
    COLOR,
    /** The picture's mean color. */
    AVERAGE,
    /** The picture, stretched to the canvas and blurred. */
    BLURRED
  }

  /**
   * Rounded corners, cut last from the whole canvas. A radius is at most half its side; zero is
   * off.
   *
   * @param fill takes the place of what is cut, and may be transparent
   */
  public record Corners(int across, int down, Rgba fill) implements Canonical {
    public static final Corners SQUARE = new Corners(0, 0, Rgba.TRANSPARENT);

    /** Radii of any size, made to fit the canvas. */
    public static Corners within(Size canvas, int across, int down, Rgba fill) {
      return across <= 0 || down <= 0
          ? SQUARE
          : new Corners(
              Math.min(across, Math.ceilDiv(canvas.width(), 2)),
              Math.min(down, Math.ceilDiv(canvas.height(), 2)),
              fill);
    }

    @Override
    public void addTo(CanonicalForm form) {
      form.add("across", across).add("down", down).add("fill", fill);
    }
  }

  public static CanvasLayout at(int left, int top) {
    return new CanvasLayout(left, top, Backdrop.COLOR, false, Corners.SQUARE);
  }

  /** Rounds the offset down. */
  public static CanvasLayout centred(Size picture, Size canvas) {
    return at(
        Math.floorDiv(canvas.width() - picture.width(), 2),
        Math.floorDiv(canvas.height() - picture.height(), 2));
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("left", left)
        .add("top", top)
        .add("backdrop", backdrop)
        .add("flattens", flattens)
        .add("corners", corners);
  }
}
