package dev.tintype.api.thumbor;

import dev.tintype.api.thumbor.ThumborCall.Unreadable;
import dev.tintype.images.spec.Watermark;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.Plan;
import java.util.regex.Pattern;

/**
 * The {@code watermark} filter.
 *
 * @param widthShare with {@code heightShare}, how much of the result it may take; zero for no bound
 * @param beforeBorder whether it is placed on the picture, and not on a border that follows
 */
record ThumborMark(
    String image,
    String x,
    String y,
    double opacity,
    double widthShare,
    double heightShare,
    boolean beforeBorder)
    implements Watermark.Placement {
  private static final Pattern POSITION =
      Pattern.compile("-?\\d{1,8}p?|-?0?\\.\\d{1,20}|center|repeat|left|right|top|bottom");
  private static final Pattern NOT_A_NAME =
      Pattern.compile(POSITION.pattern() + "|none|\\d+\\.\\d+");
  private static final int MAX_NUMBERS = 5;

  /** thumbor thins a grid of over 100 marks to at most 6 by 6. */
  private static final int CROWDED = 100;

  private static final int THINNED = 6;
  private static final int GAP_OF_LARGE = 10;

  static ThumborMark read(ThumborCall call) {
    // The image's name may have commas, so the other arguments are counted from the end.
    int end = call.count();
    while (end > Math.max(1, call.count() - MAX_NUMBERS)
        && call.match(end - 1, NOT_A_NAME).isPresent()) {
      end--;
    }
    String image = ThumborCall.unquoted(String.join(",", call.arguments().subList(0, end)));
    ThumborCall rest = new ThumborCall(call.name(), call.arguments().subList(end, call.count()));
    if (image.isEmpty()) {
      throw new Unreadable();
    }
    return new ThumborMark(
        image,
        rest.count() == 0 ? "0" : position(rest, 0),
        rest.count() == 0 ? "0" : position(rest, 1),
        rest.count() > 2 ? 1 - rest.number(2, 0, 100) / 100 : 1,
        share(rest, 3),
        share(rest, 4),
        false);
  }

  private static String position(ThumborCall call, int index) {
    return call.match(index, POSITION).orElseThrow(Unreadable::new).group();
  }

  private static double share(ThumborCall call, int index) {
    return index >= call.count() || call.text(index).equals("none")
        ? 0
        : call.number(index, 0, 10_000) / 100;
  }

  ThumborMark onPicture() {
    return new ThumborMark(image, x, y, opacity, widthShare, heightShare, true);
  }

  @Override
  public Watermark.Spot place(Size mark, Plan plan) {
    Size ground = beforeBorder ? plan.turn().apply(plan.scaled()) : plan.canvas();
    Size size = size(mark, ground);
    long across = x.equals("repeat") ? count(ground.width(), size.width()) : 0;
    long down = y.equals("repeat") ? count(ground.height(), size.height()) : 0;
    int most = across * down > CROWDED ? THINNED : Integer.MAX_VALUE;
    return new Watermark.Spot(
        new Region(
            (beforeBorder ? plan.layout().left() : 0) + start(x, ground.width(), size.width()),
            (beforeBorder ? plan.layout().top() : 0) + start(y, ground.height(), size.height()),
            size.width(),
            size.height()),
        new Size(
            across > 0 ? step(ground.width(), size.width(), most) : 0,
            down > 0 ? step(ground.height(), size.height(), most) : 0));
  }

  private Size size(Size mark, Size ground) {
    if (widthShare == 0 && heightShare == 0) {
      return mark;
    }
    double scale =
        Math.min(
            widthShare > 0 ? ground.width() * widthShare / mark.width() : Double.MAX_VALUE,
            heightShare > 0 ? ground.height() * heightShare / mark.height() : Double.MAX_VALUE);
    return Size.rounded(Math.rint(mark.width() * scale), Math.rint(mark.height() * scale));
  }

  private static int start(String position, int whole, int part) {
    return switch (position) {
      case "left", "top", "repeat" -> 0;
      case "center" -> (whole - part) / 2;
      case "right", "bottom" -> whole - part;
      default -> {
        double number = Math.abs(Double.parseDouble(position.replace("p", "")));
        double pixels =
            position.endsWith("p") ? whole * number / 100 : number < 1 ? whole * number : number;
        int distance = (int) Math.min(Math.round(pixels), ThumborUrl.LARGEST);
        yield position.startsWith("-") ? whole - part - distance : distance;
      }
    };
  }

  private static int count(int whole, int part) {
    return whole / part < 2 ? Math.ceilDiv(whole, part) : whole / part;
  }

  /** Whole marks are spread from edge to edge. */
  private static int step(int whole, int part, int most) {
    int count = Math.min(whole / part, most);
    return count < 2
        ? Math.min(part, ThumborUrl.LARGEST) + GAP_OF_LARGE
        : part + (whole - count * part) / (count - 1);
  }
}
