package dev.tintype.imaging.plan;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;

/**
 * A rendering worked out as plain values. An engine cuts {@code region} from the upright source,
 * resizes it to exactly {@code scaled}, applies {@code turn} and {@code effects}, and puts the
 * result on {@code canvas} as {@code mount} says.
 *
 * @param padding fills the part of the canvas that the picture does not cover
 * @param animated whether to keep all frames, their delays and the loop count, or the first frame
 */
public record Plan(
    Region region,
    Size scaled,
    Turn turn,
    Effects effects,
    Size canvas,
    Rgba padding,
    CanvasLayout mount,
    boolean animated)
    implements Canonical {
  /** With the picture in the middle of the canvas. */
  public Plan(
      Region region,
      Size scaled,
      Turn turn,
      Effects effects,
      Size canvas,
      Rgba padding,
      boolean animated) {
    this(
        region,
        scaled,
        turn,
        effects,
        canvas,
        padding,
        CanvasLayout.centred(turn.apply(scaled), canvas),
        animated);
  }

  /**
   * Filters, applied in this order. Sigmas are in output pixels; zero is off.
   *
   * @param pixelate the side of the blocks that each take their mean color, from the top left
   */
  public record Effects(
      double blur, double sharpen, int pixelate, ColorMatrix colors, boolean grayscale)
      implements Canonical {
    public static final Effects NONE = new Effects(0, 0, false);

    public Effects {
      pixelate = pixelate == 1 ? 0 : pixelate;
    }

    public Effects(double blur, double sharpen, boolean grayscale) {
      this(blur, sharpen, 0, ColorMatrix.NONE, grayscale);
    }

    public boolean pixelatesOrRecolors() {
      return pixelate > 1 || !colors.equals(ColorMatrix.NONE);
    }

    @Override
    public void addTo(CanonicalForm form) {
      form.add("blur", blur)
          .add("sharpen", sharpen)
          .add("pixelate", pixelate)
          .add("colors", colors)
          .add("grayscale", grayscale);
    }
  }

  /** A plain resize of the first frame. */
  public static Plan resize(Region region, Size size) {
    return new Plan(region, size, Turn.NONE, Effects.NONE, size, Rgba.TRANSPARENT, false);
  }

  public Plan withRegion(Region other) {
    return new Plan(other, scaled, turn, effects, canvas, padding, mount, animated);
  }

  public Plan withAnimated(boolean keepsFrames) {
    return new Plan(region, scaled, turn, effects, canvas, padding, mount, keepsFrames);
  }

  /** Whether the result may have transparent pixels, given whether the source may. */
  public boolean hasAlpha(boolean sourceHasAlpha) {
    boolean solid =
        mount.backdrop() == CanvasLayout.Backdrop.COLOR
            ? padding.isOpaque()
            : mount.backdrop() == CanvasLayout.Backdrop.AVERAGE || !sourceHasAlpha;
    return (sourceHasAlpha && !(mount.flattens() && solid))
        || (isPadded() && !solid)
        || (mount.corners().across() > 0 && !mount.corners().fill().isOpaque());
  }

  /** Whether mounting takes more than a plain color beside the picture. */
  public boolean needsBackdrop(boolean pictureHasAlpha) {
    return (mount.flattens() && pictureHasAlpha)
        || (isPadded() && mount.backdrop() != CanvasLayout.Backdrop.COLOR);
  }

  public boolean isPadded() {
    return !turn.apply(scaled).equals(canvas);
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("region", region)
        .add("scaled", scaled)
        .add("turn", turn)
        .add("effects", effects)
        .add("canvas", canvas)
        .add("padding", padding)
        .add("mount", mount)
        .add("animated", animated);
  }
}
