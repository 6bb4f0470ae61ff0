package dev.tintype.api.thumbor;

import dev.tintype.api.thumbor.ThumborUrl.Edges;
import dev.tintype.api.thumbor.ThumborUrl.Mode;
import dev.tintype.images.spec.Framing;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * thumbor's arithmetic up to its filters, with each of its roundings.
 *
 * @param area what trimming and the manual crop leave of the source
 * @param window the part of that area that is resized
 * @param target the box, with no side left open
 * @param asked the box that {@code fill} fills; a side of zero is the picture's
 * @param foci what the window was centred on, within the area
 */
record ThumborResize(
    Region area, Region window, Size size, Size target, Size asked, List<Focus> foci) {
  /** A region to keep, by its centre. */
  record Focus(int x, int y, int width, int height, boolean explicit) {
    double weight() {
      return (double) width * height;
    }
  }

  static ThumborResize of(ThumborUrl url, ThumborFilters filters, Framing.Subject subject) {
    Size source = subject.image().size();
    Region area = area(url.crop(), source, subject.content());
    ThumborUrl.Box box = url.box();
    Size asked =
        new Size(
            side(box.width(), area.width(), filters.noUpscale() ? source.width() : 0),
            side(box.height(), area.height(), filters.noUpscale() ? source.height() : 0));
    Size target = target(asked, area.size());
    List<Focus> foci = foci(url, filters.foci(), source, area);
    if (box.mode() == Mode.FIT_IN || box.mode() == Mode.FULL_FIT_IN) {
      if (box.adaptive() && lean(area.size()) * lean(target) < 0) {
        asked = new Size(asked.height(), asked.width());
        target = new Size(target.height(), target.width());
      }
      return fitIn(area, atLeastOne(target), asked, box.mode() == Mode.FULL_FIT_IN, foci);
    }
    Region window =
        box.mode() == Mode.STRETCH || filters.stretch() ? area : window(area, target, foci);
    return new ThumborResize(area, window, atLeastOne(target), atLeastOne(target), asked, foci);
  }

  boolean hasExplicitFocus() {
    return foci.getFirst().explicit();
  }

  private static Region area(@Nullable Edges crop, Size source, Region content) {
    if (crop == null) {
      return content;
    }
    Edges edges = crop.inPixelsOf(source);
    int left = Math.max((int) edges.left(), content.x());
    int top = Math.max((int) edges.top(), content.y());
    int right = Math.min((int) edges.right(), content.x() + content.width());
    int bottom = Math.min((int) edges.bottom(), content.y() + content.height());
    return left < right && top < bottom
        ? new Region(left, top, right - left, bottom - top)
        : content;
  }

  /**
   * @param cap zero for none
   */
  private static int side(int given, int own, int cap) {
    return given == ThumborUrl.ORIG ? own : cap > 0 ? Math.min(given, cap) : given;
  }

  /** A derived side may come out as zero. */
  private static Size target(Size asked, Size area) {
    if (asked.longSide() == 0) {
      return area;
    }
    return new Size(
        asked.width() > 0
            ? asked.width()
            : (int) Math.rint((double) asked.height() * area.width() / area.height()),
        asked.height() > 0
            ? asked.height()
            : (int) Math.rint((double) asked.width() * area.height() / area.width()));
  }

  private static Size atLeastOne(Size size) {
    return Size.rounded(size.width(), size.height());
  }

  private static int lean(Size size) {
    return Integer.signum(size.width() - size.height());
  }

  private static ThumborResize fitIn(
      Region area, Size target, Size asked, boolean full, List<Focus> foci) {
    if (!full && target.width() >= area.width() && target.height() >= area.height()) {
      return new ThumborResize(area, area, area.size(), target, asked, foci);
    }
    long wider = (long) area.width() * target.height() - (long) area.height() * target.width();
    Size size =
        (full ? wider <= 0 : wider >= 0)
            ? Size.rounded(target.width(), (double) area.height() * target.width() / area.width())
            : Size.rounded(
                (double) area.width() * target.height() / area.height(), target.height());
    Size filled =
        new Size(Math.max(asked.width(), size.width()), Math.max(asked.height(), size.height()));
    return new ThumborResize(area, area, size, target, filled, foci);
  }

  private static List<Focus> foci(ThumborUrl url, List<Edges> regions, Size source, Region area) {
    List<Focus> foci = new ArrayList<>();
    for (Edges region : regions) {
      Edges edges = region.inPixelsOf(source);
      int width = (int) (edges.right() - edges.left());
      int height = (int) (edges.bottom() - edges.top());
      int x = (int) edges.left() + width / 2 - area.x();
      int y = (int) edges.top() + height / 2 - area.y();
      if (url.crop() == null || (x >= 0 && y >= 0 && x <= area.width() && y <= area.height())) {
        foci.add(new Focus(x, y, Math.max(1, width), Math.max(1, height), true));
      }
    }
    if (foci.isEmpty()) {
      ThumborUrl.Alignment at = url.alignment();
      foci.add(
          new Focus((int) (area.width() * at.x()), (int) (area.height() * at.y()), 1, 1, false));
    }
    return List.copyOf(foci);
  }

  private static Region window(Region area, Size target, List<Focus> foci) {
    Size shape = atLeastOne(target);
    if (roughRatio(area.size()).compareTo(roughRatio(shape)) == 0) {
      return area;
    }
    double width = area.width();
    double height = area.height();
    if (target.width() / width > target.height() / height) {
      height = Math.clamp(Math.rint(width * target.height() / shape.width()), 1, height);
    } else {
      width = Math.clamp(Math.ceil(target.width() * height / shape.height()), 1, width);
    }
    return new Region(
        area.x() + start(mean(foci, Focus::x), width, area.width()),
        area.y() + start(mean(foci, Focus::y), height, area.height()),
        (int) width,
        (int) height);
  }

  private static BigDecimal roughRatio(Size size) {
    return new BigDecimal((double) size.width() / size.height())
        .setScale(2, RoundingMode.HALF_EVEN);
  }

  private static double mean(List<Focus> foci, ToIntFunction<Focus> axis) {
    return Math.floor(
        foci.stream().mapToDouble(focus -> axis.applyAsInt(focus) * focus.weight()).sum()
            / foci.stream().mapToDouble(Focus::weight).sum());
  }

  private static int start(double focus, double part, int whole) {
    return (int) Math.rint(Math.clamp(focus - part / 2, 0, whole - part));
  }
}
