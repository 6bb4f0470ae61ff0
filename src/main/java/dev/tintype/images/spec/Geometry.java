package dev.tintype.images.spec;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import org.jspecify.annotations.Nullable;

/** The arithmetic of Tintype's own parameters. */
public record Geometry(
    Box box,
    @Nullable Region crop,
    Turn turn,
    Plan.Effects effects,
    PaddingAndRadius border,
    Rgba background)
    implements Framing {
  /** The target in device pixels. A side of zero follows from the other. */
  public record Box(int width, int height, Fit fit, boolean enlarge, Gravity gravity) {}

  /** The part of the upright image that the request is about: the crop, less any border. */
  private Region area(Size image, Region content) {
    if (crop == null) {
      return content;
    }
    if (crop.x() + crop.width() > image.width() || crop.y() + crop.height() > image.height()) {
      throw Problem.invalid(
          "crop",
          "crop must lie within the image, which is "
              + image.width()
              + " by "
              + image.height()
              + " pixels.");
    }
    int x = Math.max(crop.x(), content.x());
    int y = Math.max(crop.y(), content.y());
    int width = Math.min(crop.x() + crop.width(), content.x() + content.width()) - x;
    int height = Math.min(crop.y() + crop.height(), content.y() + content.height()) - y;
    return width > 0 && height > 0 ? new Region(x, y, width, height) : crop;
  }

  /**
   * How many units of a plan make one pixel. A small drawing is cut far more finely than its
   * pixels.
   */
  private static int fineness(ImageInfo image) {
    return image.type().isVector() ? Math.max(1, Framing.VECTOR_GRID / image.size().longSide()) : 1;
  }

  @Override
  public Framed frame(Subject subject) {
    ImageInfo info = subject.image();
    int maxSide = border.room(subject.maxSide());
    Region wanted = area(info.size(), subject.content());
    Size image = info.size().scaled(fineness(info));
    Region fineArea = wanted.rescaled(info.size(), image);
    // The box and gravity describe the final image, so work in the turned picture and map back.
    Region area = turn.apply(fineArea, image);
    Size natural = turn.apply(wanted.size());
    boolean vector = info.type().isVector();

    boolean exact = box.fit() != Fit.INSIDE && box.width() > 0 && box.height() > 0;
    Size canvas =
        exact ? new Size(box.width(), box.height()) : fitted(natural, box, maxSide, vector);
    Size scaled =
        exact && box.fit() == Fit.CONTAIN ? fitted(natural, box, maxSide, vector) : canvas;
    Region window = exact && box.fit() == Fit.COVER ? window(area, canvas, box.gravity()) : area;
    Plan plan =
        new Plan(
            turn.inverse().apply(window, turn.apply(image)),
            turn.inverse().apply(scaled),
            turn,
            effects,
            border.around(canvas),
            scaled.equals(border.around(canvas)) ? Rgba.TRANSPARENT : background,
            border.layout(scaled, canvas),
            false);
    return new Framed(
        image, plan, box.gravity().smart() && !plan.region().equals(fineArea) ? fineArea : null);
  }

  /** The largest size of the picture's shape within the box and the output limit. */
  private static Size fitted(Size picture, Box box, int maxSide, boolean vector) {
    boolean sized = box.width() > 0 || box.height() > 0;
    boolean mayGrow = sized && (vector || box.enlarge() || box.fit() != Fit.INSIDE);
    double across = (double) (box.width() > 0 ? box.width() : maxSide) / picture.width();
    double down = (double) (box.height() > 0 ? box.height() : maxSide) / picture.height();
    double scale = Math.min(across, down);
    return picture.scaled(mayGrow ? scale : Math.min(scale, 1));
  }

  private static Region window(Region area, Size shape, Gravity gravity) {
    Size size =
        shape.scaled(
            Math.min(
                (double) area.width() / shape.width(), (double) area.height() / shape.height()));
    return new Region(
        area.x() + offset(area.width(), size.width(), gravity.x()),
        area.y() + offset(area.height(), size.height(), gravity.y()),
        size.width(),
        size.height());
  }

  private static int offset(int whole, int part, double focus) {
    return Math.clamp(Math.round(whole * focus - part / 2.0), 0, whole - part);
  }
}
