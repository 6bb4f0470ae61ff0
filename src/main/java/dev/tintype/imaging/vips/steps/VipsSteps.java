package dev.tintype.imaging.vips.steps;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.planar.RgbPixels;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsImage;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** The operations that a plan is made of. Each returns its input when it has nothing to do. */
public final class VipsSteps {

  private VipsSteps() {}

  /** Resizes grey or RGB pixels of either depth to exactly this size. */
  public static VipsImage resize(VipsImage image, Size size) {
    if (image.size().equals(size)) {
      return image;
    }
    if (image.bands() == 3
        && image.format() == VipsImage.UCHAR
        && RgbPixels.reduces(image.size(), size)) {
      // Several times quicker than libvips' own filter.
      MemorySegment reduced =
          RgbPixels.packed(image.samples(), image.size()).reduce(size, image.scope().arena());
      return VipsImage.srgb(image.scope(), reduced, size, 3);
    }
    return premultiplied(image, pixels -> enlarge(shrink(pixels, size), size, "bicubic"));
  }

  private static VipsImage shrink(VipsImage image, Size size) {
    Size from = image.size();
    double across = Math.min(1, (double) size.width() / from.width());
    double down = Math.min(1, (double) size.height() / from.height());
    if (across == 1 && down == 1) {
      return image;
    }
    return image
        .then("resize")
        .real("scale", across)
        .real("vscale", down)
        .parsed("kernel", "lanczos3")
        .out();
  }

  /** Unlike libvips' resize, this lines up pixel centres, so that the picture does not shift. */
  public static VipsImage enlarge(VipsImage image, Size size, String interpolator) {
    Size from = image.size();
    if (from.equals(size)) {
      return image;
    }
    return image
        .then("affine")
        .reals(
            "matrix",
            (double) size.width() / from.width(),
            0,
            0,
            (double) size.height() / from.height())
        .interpolator("interpolate", interpolator)
        .parsed("oarea", "0 0 " + size.width() + " " + size.height())
        .real("idx", 0.5)
        .real("idy", 0.5)
        .real("odx", -0.5)
        .real("ody", -0.5)
        .parsed("extend", "copy")
        .flag("premultiplied", true)
        .out();
  }

  /** Filters color weighted by alpha, so that the color of invisible pixels cannot bleed. */
  public static VipsImage premultiplied(VipsImage image, UnaryOperator<VipsImage> filter) {
    VipsImage result;
    if (image.hasAlpha()) {
      VipsImage weighted = image.then("premultiply").real("max-alpha", image.white()).out();
      result = filter.apply(weighted).then("unpremultiply").real("max-alpha", image.white()).out();
    } else {
      result = filter.apply(image);
    }
    if (result.format() == image.format()) {
      return result;
    }
    return image.format() == VipsImage.UCHAR
        ? result.toBytes(1)
        : result
            .then("round")
            .parsed("round", "rint")
            .out()
            .then("cast")
            .integer("format", image.format())
            .out();
  }

  /** Needs an image that can be read in any order. */
  public static VipsImage turn(VipsImage image, Turn turn) {
    VipsImage turned =
        turn.quarters() == 0
            ? image
            : image.then("rot").parsed("angle", "d" + 90 * turn.quarters()).out();
    return turn.mirrored() ? turned.then("flip").parsed("direction", "horizontal").out() : turned;
  }

  static VipsImage pad(VipsImage image, Plan plan) {
    Size canvas = plan.canvas();
    Rgba padding = plan.padding();
    if (image.size().equals(canvas)) {
      return image;
    }
    VipsImage picture = padding.isOpaque() ? image : withAlpha(image);
    return picture
        .then("embed")
        .integer("x", plan.layout().left())
        .integer("y", plan.layout().top())
        .integer("width", canvas.width())
        .integer("height", canvas.height())
        .parsed("extend", "background")
        .reals("background", samples(padding, picture.bands()))
        .out();
  }

  static VipsImage lay(Overlay overlay, VipsImage frame) {
    Region place = overlay.place();
    VipsImage mark =
        resize(JavaImages.toVips(frame.scope(), overlay.image()), place.size())
            .then("linear")
            .reals("a", 1, 1, 1, overlay.opacity())
            .reals("b", 0.5)
            .flag("uchar", true)
            .out()
            .labelled(VipsImage.SRGB)
            .computed();
    VipsImage both =
        frame
            .scope()
            .operation("composite2")
            .image("base", frame)
            .image("overlay", mark)
            .parsed("mode", "over")
            .integer("x", place.x())
            .integer("y", place.y())
            .out();
    return frame.hasAlpha() ? both : both.slice(0, 3);
  }

  static VipsImage withAlpha(VipsImage image) {
    return image.hasAlpha() ? image : image.then("bandjoin_const").reals("c", 255).out();
  }

  public static VipsImage flatten(VipsImage image, Rgba matte) {
    return image.hasAlpha()
        ? image.then("flatten").reals("background", samples(matte, 3)).out()
        : image;
  }

  private static double[] samples(Rgba color, int bands) {
    return Arrays.copyOf(
        new double[] {color.red(), color.green(), color.blue(), color.alpha()}, bands);
  }
}
