package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.Chart.Side;
import dev.tintype.generate.chart.model.GridStyle;
import dev.tintype.generate.chart.model.TickRules;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.LineStyle;
import dev.tintype.generate.chart.paint.MarkPainter;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** One axis: its labels, thinned, wrapped or slanted so that none touch, and its grid. */
final class AxisLayout {
  private static final int SAMPLE = 60;

  private final Axis axis;
  private final Scale scale;
  private final List<String> labels;
  private final List<Double> values;
  private final double gap;
  private final Canvas canvas;
  private final TextPainter pen;
  private final boolean categories;
  private int stride = 1;
  private int lines = 1;
  private double angle;
  private double labelRoom;
  private Rectangle2D area = new Rectangle2D.Double();

  AxisLayout(Axis axis, Scale scale, Canvas canvas) {
    this.axis = axis;
    this.scale = scale;
    this.canvas = canvas;
    categories = axis.type() == Axis.Type.CATEGORY;
    // Labels that a callback hides leave their room to the others.
    int[] kept =
        IntStream.range(0, scale.ticks().size())
            .filter(i -> axis.rules().callback() == null || !scale.tickLabels().get(i).isEmpty())
            .toArray();
    labels = Arrays.stream(kept).mapToObj(scale.tickLabels()::get).toList();
    values = Arrays.stream(kept).mapToObj(scale.ticks()::get).toList();
    gap = Math.max(7, axis.rules().padding());
    pen = canvas.pen(axis.ticks(), canvas.theme().text(), axis.rules().bold());
  }

  Side side() {
    return axis.side();
  }

  Scale scale() {
    return scale;
  }

  private boolean labelled() {
    return axis.shown() && axis.ticks().shown() && !labels.isEmpty();
  }

  private double valueAt(int label) {
    return values.get(label);
  }

  /** The distance between the closest two labels. */
  private double spacing(double length) {
    return IntStream.range(1, labels.size())
        .mapToDouble(i -> length * (scale.fraction(valueAt(i)) - scale.fraction(valueAt(i - 1))))
        .min()
        .orElse(length);
  }

  private List<String> every(int step) {
    return IntStream.iterate(0, i -> i < labels.size(), i -> i + step)
        .mapToObj(labels::get)
        .toList();
  }

  private int strideFor(double needed, double spacing) {
    // A scale of numbers has kept to the limit already, as far as round steps allow.
    boolean named = categories || axis.time() != null;
    int least = named ? Math.ceilDiv(labels.size(), axis.rules().maxCount()) : 1;
    return Math.clamp((long) Math.ceil(needed / spacing), least, labels.size());
  }

  /** Arranges the labels along an axis of about this length, and says how deep they stand. */
  double arrange(double length, double maxDepth) {
    if (!labelled()) {
      return 0;
    }
    double spacing = spacing(Math.max(1, length));
    angle = 0;
    lines = 1;
    if (side().isUpright()) {
      stride = strideFor(pen.lineHeight(), spacing);
      lines = categories && spacing >= 2 * pen.lineHeight() + 2 ? 2 : 1;
      labelRoom = Math.min(pen.widest(every(stride)), maxDepth);
      return labelRoom + gap;
    }
    double widest = pen.widest(every(Math.ceilDiv(labels.size(), SAMPLE)));
    if (widest == 0) {
      stride = labels.size();
      return 0;
    }
    TickRules rules = axis.rules();
    if (rules.minDegrees() > 0) {
      return slant(rules.minDegrees(), widest, spacing, maxDepth);
    }
    if (categories
        && labels.size() <= Math.min(SAMPLE, rules.maxCount())
        && widest > spacing - 6
        && wraps(spacing - 6, maxDepth)) {
      return lines * pen.lineHeight() + gap;
    }
    stride = strideFor(widest + (labels.size() > 12 ? 12 : 6), spacing);
    // A long run of short labels, such as dates, reads better thinned than slanted.
    boolean run = labels.size() > 24 && widest < length / 4;
    boolean thinned = !categories || run || widest < 2 * pen.lineHeight();
    boolean fits = stride == strideFor(0, spacing);
    if (fits || rules.maxDegrees() < 15 || (thinned && rules.skip())) {
      labelRoom = Math.max(widest, stride * spacing - 6);
      return pen.lineHeight() + gap;
    }
    boolean upright = !rules.skip() && spacing < pen.lineHeight() * 1.25;
    return slant(Math.min(upright ? 90 : 45, rules.maxDegrees()), widest, spacing, maxDepth);
  }

  private double slant(double degrees, double widest, double spacing, double maxDepth) {
    angle = Math.toRadians(degrees);
    double sine = Math.sin(angle);
    stride = strideFor(Math.min(pen.lineHeight() / sine * 0.9, widest + 6), spacing);
    labelRoom = Math.min(widest, (maxDepth - pen.lineHeight()) / sine);
    return labelRoom * sine + pen.lineHeight() * Math.cos(angle) + gap;
  }

  private boolean wraps(double room, double maxDepth) {
    int most = Math.clamp((long) (maxDepth / pen.lineHeight()), 1, 3);
    List<List<String>> wrapped = labels.stream().map(label -> pen.wrap(label, room, most)).toList();
    // In a wide band, even cut lines say more than slanted ones would.
    if (room < maxDepth && wrapped.stream().anyMatch(label -> pen.widest(label) > room)) {
      return false;
    }
    stride = 1;
    labelRoom = room;
    lines = wrapped.stream().mapToInt(List::size).max().orElse(1);
    return true;
  }

  /** How far the label at one end of the axis reaches beyond it. */
  double overhang(boolean atStart, double length) {
    if (!labelled()) {
      return 0;
    }
    if (side().isUpright()) {
      return categories && scale.min() < 0 ? 0 : lines * pen.lineHeight() / 2;
    }
    int label = atStart != axis.reverse() ? 0 : (labels.size() - 1) / stride * stride;
    double width = Math.min(labelRoom, pen.widest(pen.wrap(labels.get(label), labelRoom, lines)));
    double fraction = fraction(valueAt(label));
    boolean leaning = atStart == (side() == Side.BOTTOM);
    double reach =
        angle > 0 ? (leaning ? width * Math.cos(angle) : 0) + pen.lineHeight() / 2 : width / 2;
    return reach - length * (atStart ? fraction : 1 - fraction);
  }

  void place(Rectangle2D plot) {
    area = plot;
  }

  private double fraction(double value) {
    return axis.reverse() ? 1 - scale.fraction(value) : scale.fraction(value);
  }

  /** Where a value lies in the image. */
  double position(double value) {
    return at(scale.fraction(value));
  }

  /** Where a share of the scale lies. Labels run downwards and numbers upwards, unless reversed. */
  double at(double share) {
    double fraction = axis.reverse() ? 1 - share : share;
    if (!side().isUpright()) {
      return area.getX() + fraction * area.getWidth();
    }
    return area.getY() + (categories ? fraction : 1 - fraction) * area.getHeight();
  }

  void drawGrid() {
    GridStyle grid = axis.lines();
    if (!axis.shown() || !axis.grid() || grid.width() == 0) {
      return;
    }
    boolean numbers = !categories && axis.time() == null;
    List<Double> ticks = numbers ? scale.ticks() : values;
    for (int i = 0; i < ticks.size(); i += numbers ? 1 : Math.max(stride, ticks.size() / 200)) {
      // Lines stand between the bands of bars.
      double value = ticks.get(i) - (categories && axis.offset() ? 0.5 : 0);
      double at = canvas.snap(position(value) - grid.width() / 2);
      Rgba color = grid.color(i, numbers && value == 0, canvas.theme());
      boolean level = side().isUpright();
      if (grid.dash().isEmpty()) {
        canvas.fill(
            level
                ? new Rectangle2D.Double(area.getX(), at, area.getWidth(), grid.width())
                : new Rectangle2D.Double(at, area.getY(), grid.width(), area.getHeight()),
            color);
      } else {
        double middle = at + grid.width() / 2;
        new MarkPainter(canvas, area, false)
            .rule(
                level
                    ? new Line2D.Double(area.getX(), middle, area.getMaxX(), middle)
                    : new Line2D.Double(middle, area.getY(), middle, area.getMaxY()),
                LineStyle.of(color, grid.width(), grid.dash(), canvas.dpr()));
      }
    }
  }

  void drawLabels() {
    for (int i = 0; labelled() && i < labels.size(); i += stride) {
      canvas.allowance().check();
      double at = position(valueAt(i));
      List<String> text = pen.wrap(labels.get(i), labelRoom, lines);
      double half = (text.size() * pen.lineHeight() + gap + 3) / 2;
      if (angle > 0) {
        boolean below = side() == Side.BOTTOM;
        double away = gap + 4 * Math.cos(angle);
        pen.draw(
            pen.fit(labels.get(i), labelRoom),
            at + 3 * Math.cos(angle),
            below ? area.getMaxY() + away : area.getY() - away,
            below ? 1 : 0,
            -angle);
      } else if (side() == Side.LEFT) {
        pen.draw(text, labelRoom, area.getX() - gap, at, 1);
      } else if (side() == Side.RIGHT) {
        pen.draw(text, labelRoom, area.getMaxX() + gap, at, 0);
      } else {
        pen.draw(
            text,
            labelRoom,
            at,
            side() == Side.TOP ? area.getY() - half : area.getMaxY() + half,
            0.5);
      }
    }
  }

  double titleDepth() {
    return axis.shown() && axis.title().shown() ? axis.title().size() * 1.3 + 6 : 0;
  }

  void drawTitle(Rectangle2D strip) {
    if (titleDepth() == 0) {
      return;
    }
    TextPainter title = canvas.pen(axis.title());
    String text = String.join(" ", axis.title().lines());
    double outwards = side() == Side.LEFT || side() == Side.TOP ? -3 : 3;
    if (side().isUpright()) {
      double turn = Math.signum(outwards) * Math.PI / 2;
      title.draw(
          title.fit(text, area.getHeight()),
          strip.getCenterX() + outwards,
          area.getCenterY(),
          0.5,
          turn);
    } else {
      title.draw(
          List.of(text), area.getWidth(), area.getCenterX(), strip.getCenterY() + outwards, 0.5);
    }
  }
}
