package dev.tintype.api.imgproxy;

import dev.tintype.api.imgproxy.ImgproxyGravity.Side;
import dev.tintype.api.imgproxy.ImgproxySizes.Extent;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spec.Framing;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import java.util.Objects;

/**
 * One request's options as a plan, and its watermark's place on that plan. Crops and gravities
 * describe the turned picture, so it works there and maps back.
 */
final class ImgproxyFraming implements Framing, Watermark.Placement {

  /** Far outside any canvas, with room left in an int for a side to be added. */
  private static final int FAR = 1 << 29;

  private final ImgproxyOptions options;

  /** Of the latest plan. It depends on the image, and a watermark's offsets go by it. */
  private double dpr = 1;

  ImgproxyFraming(ImgproxyOptions options) {
    this.options = options;
  }

  @Override
  public Framed frame(Subject subject) {
    ImageInfo image = subject.image();
    boolean vector = image.type().isVector();
    boolean moving = options.keepsFrames() && image.frames() > 1;
    if (!vector) {
      checkSource(image, moving);
    }
    Turn turn = options.turn();
    Size turned = turn.apply(image.size());
    Region content = moving ? Region.all(turned) : turn.apply(subject.content(), image.size());
    ImgproxyGravity cropGravity = Objects.requireNonNullElse(options.cropGravity, options.gravity);
    Region crop = crop(content, cropGravity);
    ImgproxySizes sizes = sizes(crop.size(), vector, subject.maxSide());
    dpr = sizes.dpr();

    Size grid = turned.scaled(vector ? Math.max(1, Framing.VECTOR_GRID / turned.longSide()) : 1);
    Region area = crop.rescaled(turned, grid);
    Region window = window(area, sizes);
    Region smartArea =
        cropGravity.isSmart() && !crop.equals(content)
            ? content.rescaled(turned, grid)
            : options.gravity.isSmart() && !window.equals(area) ? area : null;

    Size picture = sizes.cut().size();
    Size canvas = sizes.canvas().size();
    boolean flattens = image.hasAlpha() && options.fill().alpha() > 0;
    Turn back = turn.inverse();
    Plan plan =
        new Plan(
            back.apply(window, grid),
            back.apply(picture),
            turn,
            ImgproxyLookOptions.effects(options),
            canvas,
            flattens || !picture.equals(canvas) ? options.fill() : Rgba.TRANSPARENT,
            layout(sizes, flattens),
            false);
    return new Framed(
        back.apply(grid), plan, smartArea == null ? null : back.apply(smartArea, grid));
  }

  private void checkSource(ImageInfo image, boolean moving) {
    boolean byFrame = moving && options.maxFramePixels > 0;
    double limit = byFrame ? options.maxFramePixels : options.maxSourcePixels;
    int frames = moving && !byFrame ? Math.min(image.frames(), options.maxFrames) : 1;
    if (limit > 0 && (double) image.size().pixels() * frames > limit) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The image has more than the %s pixels that IMGPROXY_MAX_%s_RESOLUTION allows."
              .formatted((long) limit, byFrame ? "ANIMATION_FRAME" : "SRC"));
    }
  }

  /** An image that is over Tintype's limit shrinks to it, unless a size was asked for. */
  private ImgproxySizes sizes(Size picture, boolean vector, int maxSide) {
    boolean sized =
        options.width > 0 || options.height > 0 || options.minWidth > 0 || options.minHeight > 0;
    int limit = options.maxResultSide;
    if (!sized && (limit == 0 || limit > maxSide)) {
      limit = maxSide;
    }
    ImgproxySizes sizes = ImgproxySizes.of(options, picture, vector, limit);
    if (sizes.canvas().longSide() > maxSide) {
      Size canvas = sizes.canvas().size();
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The result is %s by %s pixels; the limit is %s a side."
              .formatted(canvas.width(), canvas.height(), maxSide));
    }
    return sizes;
  }

  private Region crop(Region content, ImgproxyGravity gravity) {
    Size size =
        new Size(
            cropSide(content.width(), options.cropWidth),
            cropSide(content.height(), options.cropHeight));
    if (options.cropRatio > 0) {
      size = inRatio(size, content.size());
    }
    return new Region(
        content.x() + (int) gravity.across().startWithin(content.width(), size.width(), 1),
        content.y() + (int) gravity.down().startWithin(content.height(), size.height(), 1),
        size.width(),
        size.height());
  }

  private static int cropSide(int whole, double asked) {
    return asked == 0
        ? whole
        : Math.clamp(asked >= 1 ? (long) asked : Math.round(whole * asked), 1, whole);
  }

  private Size inRatio(Size crop, Size whole) {
    double ratio = options.cropRatio;
    double width =
        options.cropRatioEnlarges
            ? Math.max(crop.width(), crop.height() * ratio)
            : Math.min(crop.width(), crop.height() * ratio);
    width = Math.min(width, Math.min(whole.width(), whole.height() * ratio));
    return Size.rounded(width, Math.min(width / ratio, whole.height()));
  }

  /** The part of the area that becomes the cut. */
  private Region window(Region area, ImgproxySizes sizes) {
    Extent scaled = sizes.scaled();
    Extent cut = sizes.cut();
    if (cut.equals(scaled)) {
      return area;
    }
    Side across = options.gravity.across();
    Side down = options.gravity.down();
    double wide = area.width() / scaled.width();
    double tall = area.height() / scaled.height();
    if (wide > 1 && tall > 1 && isPlainFill(sizes)) {
      // As fit=cover has it, to share its results. That is within a pixel of imgproxy's place.
      Size size =
          cut.size().scaled(Math.min(area.width() / cut.width(), area.height() / cut.height()));
      return part(
          area,
          area.width() * across.focus() - size.width() / 2.0,
          area.height() * down.focus() - size.height() / 2.0,
          size);
    }
    return part(
        area,
        wide * across.startWithin(scaled.width(), cut.width(), sizes.dpr()),
        tall * down.startWithin(scaled.height(), cut.height(), sizes.dpr()),
        Size.rounded(wide * cut.width(), tall * cut.height()));
  }

  private boolean isPlainFill(ImgproxySizes sizes) {
    return options.resizing != ImgproxyOptions.Resizing.FORCE
        && options.zoomAcross == options.zoomDown
        && options.gravity.across().isPoint()
        && options.gravity.down().isPoint()
        && (sizes.cut().width() == sizes.scaled().width()
            || sizes.cut().height() == sizes.scaled().height());
  }

  private static Region part(Region area, double left, double top, Size size) {
    return new Region(
        area.x() + Math.clamp(Math.round(left), 0, area.width() - size.width()),
        area.y() + Math.clamp(Math.round(top), 0, area.height() - size.height()),
        size.width(),
        size.height());
  }

  private CanvasLayout layout(ImgproxySizes sizes, boolean flattens) {
    ImgproxyGravity inner = options.extend.gravity();
    ImgproxyGravity outer = options.extendToRatio.gravity();
    double left =
        inner.across().startWithin(sizes.extended().width(), sizes.cut().width(), dpr)
            + outer.across().startWithin(sizes.shaped().width(), sizes.extended().width(), dpr)
            + Math.rint(options.padLeft * dpr);
    double top =
        inner.down().startWithin(sizes.extended().height(), sizes.cut().height(), dpr)
            + outer.down().startWithin(sizes.shaped().height(), sizes.extended().height(), dpr)
            + Math.rint(options.padTop * dpr);
    return new CanvasLayout(
        (int) left, (int) top, CanvasLayout.Backdrop.COLOR, flattens, CanvasLayout.Corners.SQUARE);
  }

  @Override
  public Watermark.Spot place(Size mark, Plan plan) {
    Size canvas = plan.canvas();
    Size size = markSize(mark, canvas);
    Side across = options.markGravity.across();
    Side down = options.markGravity.down();
    if (!options.markRepeats) {
      int x = near(across.start(canvas.width(), size.width(), dpr));
      int y = near(down.start(canvas.height(), size.height(), dpr));
      return new Watermark.Spot(new Region(x, y, size.width(), size.height()), Overlay.ONCE);
    }
    Size step =
        new Size(
            near(size.width() + Math.max(0, across.pixels(canvas.width(), dpr))),
            near(size.height() + Math.max(0, down.pixels(canvas.height(), dpr))));
    int x = middleTile(canvas.width(), size.width(), step.width());
    int y = middleTile(canvas.height(), size.height(), step.height());
    return new Watermark.Spot(new Region(x, y, size.width(), size.height()), step);
  }

  private Size markSize(Size mark, Size canvas) {
    double width = options.markWidth;
    double height = options.markHeight;
    if (options.markScale > 0) {
      width = Math.max(1, Math.rint(canvas.width() * options.markScale));
      height = Math.max(1, Math.rint(canvas.height() * options.markScale));
    }
    double across = width / mark.width();
    double down = height / mark.height();
    double scale = across > 0 && down > 0 ? Math.min(across, down) : Math.max(across, down);
    return scale > 0 ? mark.scaled(scale) : mark;
  }

  /** A tile is the mark with half of the gap on each side, and one of them is centred. */
  private static int middleTile(int canvas, int mark, int step) {
    return Math.ceilDiv(canvas - step, 2) + (step - mark) / 2;
  }

  private static int near(double position) {
    return (int) Math.clamp(position, -FAR, FAR);
  }
}
