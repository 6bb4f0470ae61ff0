package dev.tintype.imaging.plan;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.util.List;

/**
 * A rendering worked out as plain values. An engine cuts {@code region} from the upright source,
 * resizes it to exactly {@code scaled}, applies {@code turn} and {@code effects}, and puts the
 * result on {@code canvas} as {@code layout} says.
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
    CanvasLayout layout,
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

  /** The steps that the turned picture goes through, in order. */
  public record Effects(List<Step> steps) implements Canonical {
    public static final Effects NONE = new Effects(List.of());

    @Override
    public void addTo(CanonicalForm form) {
      steps.forEach(step -> form.add(step.getClass().getSimpleName(), step));
    }
  }

  /** A plain resize of the first frame. */
  public static Plan resize(Region region, Size size) {
    return new Plan(region, size, Turn.NONE, Effects.NONE, size, Rgba.TRANSPARENT, false);
  }

  public Plan withRegion(Region other) {
    return new Plan(other, scaled, turn, effects, canvas, padding, layout, animated);
  }

  public Plan withAnimated(boolean keepsFrames) {
    return new Plan(region, scaled, turn, effects, canvas, padding, layout, keepsFrames);
  }

  /** Whether the result may have transparent pixels, given whether the source may. */
  public boolean hasAlpha(boolean sourceHasAlpha) {
    boolean solid =
        layout.backdrop() == CanvasLayout.Backdrop.COLOR
            ? padding.isOpaque()
            : layout.backdrop() == CanvasLayout.Backdrop.AVERAGE || !sourceHasAlpha;
    return (sourceHasAlpha && !(layout.flattens() && solid))
        || (isPadded() && !solid)
        || (layout.corners().across() > 0 && !layout.corners().fill().isOpaque());
  }

  /** Whether the canvas takes more than a plain color beside the picture. */
  public boolean needsBackdrop(boolean pictureHasAlpha) {
    return (layout.flattens() && pictureHasAlpha)
        || (isPadded() && layout.backdrop() != CanvasLayout.Backdrop.COLOR);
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
        .add("layout", layout)
        .add("animated", animated);
  }
}
