package dev.tintype.api.thumbor;

import dev.tintype.api.thumbor.ThumborUrl.Edges;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spec.Framing;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.CanvasLayout.Backdrop;
import dev.tintype.imaging.plan.CanvasLayout.Corners;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.plan.Step;
import dev.tintype.imaging.steps.Recolor;
import dev.tintype.imaging.steps.RemoveColor;
import dev.tintype.imaging.steps.StepOrder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.DoubleFunction;

/**
 * The result as filters change it, from left to right. A plan has one fixed order, so each filter
 * restates what went before it: a turn also turns the border, and a tint also tints it.
 */
final class ThumborPlanBuilder {
  /**
   * A filter that is a step with one amount.
   *
   * @param repeated the one amount that does as much as two in a row
   * @param scales whether a later resize scales the amount too
   */
  record Effect(DoubleFunction<Step> step, BinaryOperator<Double> repeated, boolean scales) {}

  /** What fills a border. */
  record Paint(Backdrop backdrop, Rgba color) {
    static final Paint CLEAR = new Paint(Backdrop.COLOR, Rgba.TRANSPARENT);
  }

  private final Framing.Subject subject;
  private final ThumborResize resize;
  private final Set<String> ignored = new LinkedHashSet<>();
  private final boolean smart;
  private Region region;
  private Turn turn;
  private Size canvas;

  /** Where the turned picture lies on the canvas. */
  private Region picture;

  private Paint paint = Paint.CLEAR;
  private boolean flattens;
  private Corners corners = Corners.SQUARE;
  private final Map<Effect, Double> amounts = new HashMap<>();
  private ColorMatrix colors = ColorMatrix.NONE;
  private boolean grayscale;

  ThumborPlanBuilder(ThumborUrl url, ThumborFilters filters, Framing.Subject subject) {
    this.subject = subject;
    this.resize = ThumborResize.of(url, filters, subject);
    this.region = resize.window();
    this.smart =
        url.alignment().smart() && !resize.hasExplicitFocus() && !region.equals(resize.area());
    this.turn =
        (url.box().flipX() ? Turn.FLIP_HORIZONTAL : Turn.NONE)
            .then(url.box().flipY() ? Turn.FLIP_VERTICAL : Turn.NONE);
    this.canvas = resize.size();
    this.picture = Region.all(canvas);
  }

  Framing.Subject subject() {
    return subject;
  }

  ThumborResize resize() {
    return resize;
  }

  Size canvas() {
    return canvas;
  }

  boolean isSmart() {
    return smart;
  }

  /** Filters that could not be combined with the others for this image. */
  Set<String> ignored() {
    return ignored;
  }

  void rotate(Turn by) {
    picture = by.apply(picture, canvas);
    canvas = by.apply(canvas);
    turn = turn.then(by);
    Size radii = by.apply(new Size(corners.across(), corners.down()));
    corners = new Corners(radii.width(), radii.height(), corners.fill());
  }

  void proportion(double share) {
    Size size = new Size((int) (canvas.width() * share), (int) (canvas.height() * share));
    if (size.pixels() > 0) {
      scaleTo(size);
    }
  }

  void upscale() {
    Size box = resize.target();
    long width = canvas.width();
    long height = canvas.height();
    if (width < box.width() && height < box.height()) {
      scaleTo(
          width * box.height() >= height * box.width()
              ? new Size(box.width(), (int) (height * box.width() / width))
              : new Size((int) (width * box.height() / height), box.height()));
    }
  }

  private void scaleTo(Size size) {
    double factor = (double) size.longSide() / canvas.longSide();
    picture = picture.rescaled(canvas, size);
    canvas = size;
    amounts.replaceAll((effect, amount) -> effect.scales() ? amount * factor : amount);
    round(
        (int) Math.round(corners.across() * factor),
        (int) Math.round(corners.down() * factor),
        corners.fill());
  }

  /** Centres the picture on the box, and cuts what does not fit. */
  void fill(Paint with, boolean behind, Edges padding) {
    Size asked = resize.asked();
    int width = asked.width() > 0 ? asked.width() : canvas.width();
    int height = asked.height() > 0 ? asked.height() : canvas.height();
    int left = Math.floorDiv(width - canvas.width(), 2);
    int top = Math.floorDiv(height - canvas.height(), 2);
    pad(
        "fill",
        with,
        new Edges(
            left + padding.left(),
            top + padding.top(),
            width - canvas.width() - left + padding.right(),
            height - canvas.height() - top + padding.bottom()));
    if (behind) {
      flatten("fill", with);
    }
  }

  /** A negative side cuts. */
  void pad(String filter, Paint with, Edges by) {
    if (Math.max(Math.max(by.left(), by.top()), Math.max(by.right(), by.bottom())) > 0) {
      if (!isPadded() && !flattens) {
        paint = with;
      } else if (!paint.equals(with)) {
        ignored.add(filter);
      }
    }
    Size size =
        Size.rounded(
            canvas.width() + by.left() + by.right(), canvas.height() + by.top() + by.bottom());
    reframe(new Region((int) -by.left(), (int) -by.top(), size.width(), size.height()));
  }

  /** By left, top, width and height; those below 1 are fractions. */
  void crop(double left, double top, double width, double height) {
    if (smart) {
      throw Problem.invalid("filters", "crop() cannot follow a smart crop.");
    }
    int x = Math.min(part(left, canvas.width()), canvas.width() - 1);
    int y = Math.min(part(top, canvas.height()), canvas.height() - 1);
    reframe(
        new Region(
            x,
            y,
            Math.clamp(part(width, canvas.width()), 1, canvas.width() - x),
            Math.clamp(part(height, canvas.height()), 1, canvas.height() - y)));
  }

  private static int part(double given, int whole) {
    return (int) (given < 1 ? given * whole : given);
  }

  /** Makes this part of the canvas, which may reach beyond it, the whole. */
  private void reframe(Region frame) {
    if (frame.equals(Region.all(canvas))) {
      return;
    }
    if (Math.max(canvas.longSide(), frame.size().longSide()) > ThumborUrl.LARGEST) {
      throw new Problem(ErrorCode.IMAGE_TOO_LARGE, "The result is too large.");
    }
    int left = Math.max(picture.x(), frame.x());
    int top = Math.max(picture.y(), frame.y());
    int width = Math.min(picture.x() + picture.width(), frame.x() + frame.width()) - left;
    int height = Math.min(picture.y() + picture.height(), frame.y() + frame.height()) - top;
    if (width <= 0 || height <= 0) {
      throw Problem.invalid("filters", "The filters leave nothing of the image.");
    }
    Region kept =
        turn.inverse()
            .apply(new Region(left - picture.x(), top - picture.y(), width, height), picture.size())
            .rescaled(turn.inverse().apply(picture.size()), region.size());
    region = new Region(region.x() + kept.x(), region.y() + kept.y(), kept.width(), kept.height());
    picture = new Region(left - frame.x(), top - frame.y(), width, height);
    canvas = frame.size();
    if (corners.across() > 0) {
      corners = Corners.SQUARE;
      ignored.add("round_corner");
    }
  }

  /** Puts the paint behind all that is transparent. */
  void flatten(String filter, Paint with) {
    if (with.equals(Paint.CLEAR)) {
      return;
    }
    if (corners.across() > 0 && corners.fill().alpha() == 0) {
      corners = new Corners(corners.across(), corners.down(), with.color());
    }
    if (!flattens && (!isPadded() || paint.equals(Paint.CLEAR) || paint.equals(with))) {
      paint = with;
      flattens = subject.image().hasAlpha();
    } else if (!flattens && subject.image().hasAlpha()) {
      ignored.add(filter);
    }
  }

  void round(int across, int down, Rgba fill) {
    corners = Corners.within(canvas, across, down, fill);
  }

  void add(Effect effect, double amount) {
    amounts.merge(effect, amount, effect.repeated());
  }

  void grayscale() {
    grayscale = true;
    tintBorders(ColorMatrix.saturation(0));
  }

  void tint(ColorMatrix change) {
    // A plan removes color last, which would undo a tint that is meant to follow.
    colors = (grayscale ? colors.then(ColorMatrix.saturation(0)) : colors).then(change);
    grayscale = false;
    tintBorders(change);
  }

  private void tintBorders(ColorMatrix change) {
    paint = new Paint(paint.backdrop(), tinted(paint.color(), change));
    corners = new Corners(corners.across(), corners.down(), tinted(corners.fill(), change));
  }

  private static Rgba tinted(Rgba color, ColorMatrix change) {
    int[] levels = new int[3];
    for (int row = 0; row < levels.length; row++) {
      double level =
          change.at(row, 0) * color.red()
              + change.at(row, 1) * color.green()
              + change.at(row, 2) * color.blue()
              + change.at(row, 3);
      levels[row] = Math.clamp(Math.round(level), 0, 255);
    }
    return color.alpha() == 0 ? color : Rgba.of(levels[0], levels[1], levels[2], color.alpha());
  }

  private boolean isPadded() {
    return !picture.size().equals(canvas);
  }

  private Plan.Effects effects() {
    List<Step> steps = new ArrayList<>(List.of(new Recolor(colors), new RemoveColor(grayscale)));
    amounts.forEach((effect, amount) -> steps.add(effect.step().apply(amount)));
    return StepOrder.arrange(steps);
  }

  Framing.Framed framed() {
    Size source = subject.image().size();
    Size grid =
        subject.image().type().isVector()
            ? source.scaled(Math.max(1, Math.floorDiv(Framing.VECTOR_GRID, source.longSide())))
            : source;
    // Paint that does not show is left out, so that equal results have equal plans.
    Paint shown = isPadded() || flattens ? paint : Paint.CLEAR;
    Plan plan =
        new Plan(
            region.rescaled(source, grid),
            turn.inverse().apply(picture.size()),
            turn,
            effects(),
            canvas,
            shown.color(),
            new CanvasLayout(picture.x(), picture.y(), shown.backdrop(), flattens, corners),
            false);
    return new Framing.Framed(grid, plan, smart ? resize.area().rescaled(source, grid) : null);
  }
}
