package dev.tintype.images.spec;

import dev.tintype.base.params.Parameters;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import java.util.List;
import java.util.Optional;

/**
 * Tintype's own parameters for a watermark, and where they put it.
 *
 * @param scale the most of the picture's width and height that it takes
 */
record WatermarkParameters(Gravity gravity, double scale) implements Watermark.Placement {
  static final List<String> NAMES =
      List.of("watermark", "watermark_gravity", "watermark_opacity", "watermark_scale");

  private static final Gravity SOUTHEAST = new Gravity(1, 1, false);
  private static final double MARGIN = 0.03;

  static Optional<Watermark> read(Parameters parameters) {
    return parameters
        .value("watermark", Optional::of, () -> "an image's id")
        .map(
            id ->
                new Watermark(
                    new Watermark.Stored(id),
                    new WatermarkParameters(
                        parameters
                            .value(
                                "watermark_gravity",
                                text -> Gravity.parse(text).filter(gravity -> !gravity.smart()),
                                () -> Gravity.EXPECTED.replace(" smart,", ""))
                            .orElse(SOUTHEAST),
                        parameters.decimal("watermark_scale", 0.01, 1).orElse(0.25)),
                    parameters.decimal("watermark_opacity", 0, 1).orElse(1.0)));
  }

  /** On the picture and not on its padding, from where it could be cut away. */
  @Override
  public Watermark.Spot place(Size mark, Plan plan) {
    Size picture = plan.turn().apply(plan.scaled());
    Size size =
        mark.scaled(
            scale
                * Math.min(
                    (double) picture.width() / mark.width(),
                    (double) picture.height() / mark.height()));
    double margin = MARGIN * Math.min(picture.width(), picture.height());
    int x = plan.layout().left() + offset(picture.width() - size.width(), margin, gravity.x());
    int y = plan.layout().top() + offset(picture.height() - size.height(), margin, gravity.y());
    return new Watermark.Spot(new Region(x, y, size.width(), size.height()), Overlay.ONCE);
  }

  private static int offset(int room, double margin, double position) {
    double kept = Math.min(margin, room / 2.0);
    return (int) Math.round(kept + (room - 2 * kept) * position);
  }
}
