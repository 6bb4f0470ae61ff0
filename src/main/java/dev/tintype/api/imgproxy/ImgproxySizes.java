package dev.tintype.api.imgproxy;

import dev.tintype.api.imgproxy.ImgproxyOptions.Resizing;
import dev.tintype.imaging.geometry.Size;

/**
 * imgproxy's size arithmetic for a cropped and turned picture. The operations keep its order, since
 * another would round some halves the other way. Lengths are whole, but may be beyond an int.
 *
 * @param scaled the whole picture, resized
 * @param cut the part of that which is kept
 * @param extended the cut with the room that {@code extend} adds
 * @param shaped that with the room that {@code extend_aspect_ratio} adds
 * @param canvas that with its padding
 * @param dpr what offsets and padding are multiplied by
 */
record ImgproxySizes(
    Extent scaled, Extent cut, Extent extended, Extent shaped, Extent canvas, double dpr) {
  record Extent(double width, double height) {
    Extent atLeast(Extent other) {
      return new Extent(Math.max(width, other.width), Math.max(height, other.height));
    }

    double longSide() {
      return Math.max(width, height);
    }

    Size size() {
      return Size.rounded(width, height);
    }
  }

  private record Scale(double across, double down, double dpr) {
    Scale times(double factor) {
      return new Scale(across * factor, down * factor, dpr * factor);
    }
  }

  /**
   * @param limit for the longer side of the canvas; zero for none
   */
  static ImgproxySizes of(ImgproxyOptions options, Size picture, boolean vector, int limit) {
    Scale scale = scale(options, picture, vector);
    ImgproxySizes sizes = at(options, picture, scale);
    return limit > 0 && sizes.canvas.longSide() > limit
        ? at(options, picture, scale.times(limit / sizes.canvas.longSide()))
        : sizes;
  }

  private static Scale scale(ImgproxyOptions options, Size picture, boolean vector) {
    double width = picture.width();
    double height = picture.height();
    double across = options.width == 0 ? 1 : width / options.width;
    double down = options.height == 0 ? 1 : height / options.height;
    if (options.resizing != Resizing.FORCE) {
      boolean fits =
          options.resizing == Resizing.FIT
              || (options.resizing == Resizing.AUTO
                  && (width >= height) != (options.width >= options.height));
      double both = fits ? Math.max(across, down) : Math.min(across, down);
      across = options.width == 0 ? down : options.height == 0 ? across : both;
      down = across;
    }
    across /= options.zoomAcross;
    down /= options.zoomDown;
    double dpr = options.dpr;
    if (!options.enlarge && !vector) {
      double least = Math.min(across, down);
      if (least < 1) {
        across /= least;
        down /= least;
        dpr /= options.extend.on() ? 1 : least;
      }
      dpr = Math.min(dpr, Math.min(across, down));
    }
    if (options.minWidth > 0 && width / options.minWidth < across) {
      down /= across / (width / options.minWidth);
      across = width / options.minWidth;
    }
    if (options.minHeight > 0 && height / options.minHeight < down) {
      across /= down / (height / options.minHeight);
      down = height / options.minHeight;
    }
    return new Scale(1 / Math.min(across / dpr, width), 1 / Math.min(down / dpr, height), dpr);
  }

  private static ImgproxySizes at(ImgproxyOptions options, Size picture, Scale scale) {
    Extent scaled =
        new Extent(
            Math.max(1, round(picture.width() * scale.across)),
            Math.max(1, round(picture.height() * scale.down)));
    Extent box =
        new Extent(
            round(options.width * (scale.dpr * options.zoomAcross)),
            round(options.height * (scale.dpr * options.zoomDown)));
    Extent window =
        options.resizing == Resizing.FILL_DOWN && !options.enlarge ? within(box, scaled) : box;
    Extent cut =
        new Extent(capped(scaled.width, window.width), capped(scaled.height, window.height));
    Extent extended = options.extend.on() ? cut.atLeast(box) : cut;
    Extent shaped = options.extendToRatio.on() ? extended.atLeast(around(box, cut)) : extended;
    double dpr = scale.dpr;
    Extent canvas =
        new Extent(
            shaped.width + Math.rint(options.padLeft * dpr) + Math.rint(options.padRight * dpr),
            shaped.height + Math.rint(options.padTop * dpr) + Math.rint(options.padBottom * dpr));
    return new ImgproxySizes(scaled, cut, extended, shaped, canvas, dpr);
  }

  /** The box, made smaller in its own shape if the picture does not fill it. */
  private static Extent within(Extent box, Extent picture) {
    double across = box.width / picture.width;
    double down = box.height / picture.height;
    if (across > down && across > 1) {
      return new Extent(picture.width, round(picture.width * (box.height / box.width)));
    }
    if (down > across && down > 1) {
      return new Extent(round(picture.height * (box.width / box.height)), picture.height);
    }
    return box;
  }

  /** The least of the box's shape that holds the picture. */
  private static Extent around(Extent box, Extent picture) {
    if (box.width == 0 || box.height == 0) {
      return picture;
    }
    return box.height / picture.height > box.width / picture.width
        ? new Extent(picture.width, round(picture.width * (box.height / box.width)))
        : new Extent(round(picture.height * (box.width / box.height)), picture.height);
  }

  private static double capped(double length, double limit) {
    return limit == 0 ? length : Math.min(length, limit);
  }

  private static double round(double length) {
    return Math.floor(length + 0.5);
  }
}
