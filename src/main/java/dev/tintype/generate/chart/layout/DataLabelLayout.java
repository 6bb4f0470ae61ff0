package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.LabelContext;
import dev.tintype.generate.chart.model.LabelStyle;
import dev.tintype.generate.chart.model.NumberText;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.PlacedPoints;
import dev.tintype.generate.chart.paint.Rectangles;
import dev.tintype.generate.chart.paint.Sector;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Values written at their marks. One that would touch another point's is left out. */
final class DataLabelLayout {
  private static final int MAX_TRIED = 1000;

  /** A point's label that has yet to be placed. */
  private record Draft(LabelBox box, LabelStyle style, LabelContext context) {}

  private record Label(Draft draft, Point2D centre, Rectangle2D ink, Rgba under) {}

  /**
   * A mark, with the points that the anchors name.
   *
   * @param outwards a unit vector
   */
  private record Mark(
      Point2D start, Point2D end, Point2D outwards, Predicate<Point2D> covers, Rgba fill) {}

  private final Chart chart;
  private final Canvas canvas;
  private final Rectangle2D room;
  private final int stride;
  private final List<Label> labels = new ArrayList<>();

  DataLabelLayout(Chart chart, Canvas canvas, Rectangle2D room) {
    this.chart = chart;
    this.canvas = canvas;
    this.room = Rectangles.grown(room, 4);
    stride = Math.max(1, Math.ceilDiv(chart.pointCount(), MAX_TRIED));
  }

  private int[] candidates(Series series, PlacedPoints trace, Rectangle2D area) {
    Rectangle2D within = Rectangles.grown(area, 1);
    int count = chart.valueLabels().shown() ? series.points().size() : 0;
    return IntStream.iterate(0, i -> i < count, i -> i + stride)
        .filter(i -> !trace.isGap(i) && within.contains(at(trace.along()[i], trace.value()[i])))
        .toArray();
  }

  private List<Draft> drafts(Series series, int point, String unit) {
    int number = chart.series().indexOf(series);
    LabelContext context = chart.valueLabels().context(number, point, canvas.steps());
    double value = series.points().y()[point];
    List<Draft> drafts = new ArrayList<>();
    for (LabelStyle style : chart.valueLabels().series().get(number).styles()) {
      if (style.display().flag(context)) {
        List<String> lines =
            Optional.ofNullable(style.formatter())
                .flatMap(
                    code -> context.lines(code, List.of(context.datum(value), context.fields())))
                .orElseGet(() -> List.of(NumberText.value(value) + unit));
        if (!lines.stream().allMatch(String::isEmpty)) {
          LabelBox box = new LabelBox(canvas, style, lines, context, Rgba.TRANSPARENT);
          drafts.add(new Draft(box, style, context));
        }
      }
    }
    return drafts;
  }

  void ofBars(Series series, PlacedPoints trace, double width, boolean inside, Rectangle2D area) {
    for (int i : candidates(series, trace, area)) {
      // By where it is drawn, since an axis may be reversed and a bar may float.
      double length = trace.value()[i] - trace.base()[i];
      boolean negative = chart.horizontal() ? length < 0 : length > 0;
      Point2D end = at(trace.along()[i], trace.value()[i]);
      Rectangle2D bar = new Rectangle2D.Double();
      bar.setFrameFromDiagonal(
          at(trace.along()[i] - width / 2, trace.base()[i]),
          at(trace.along()[i] + width / 2, trace.value()[i]));
      Point2D outwards = at(0, negative == chart.horizontal() ? -1 : 1);
      Point2D start = at(trace.along()[i], trace.base()[i]);
      Rgba fill = series.style().fill().at(i);
      // The plugin's "end" of a bar is its top or its right, even below zero.
      Mark mark =
          new Mark(negative ? end : start, negative ? start : end, outwards, bar::contains, fill);
      for (Draft draft : drafts(series, i, "")) {
        Point2D beyond = beside(draft, end, outwards, draft.style().framed() ? 4 : 0);
        Rectangle2D ink = draft.box().ink(beyond.getX(), beyond.getY());
        if (draft.style().placed() || chart.valueLabels().centred()) {
          place(draft, mark);
        } else if (inside
            || draft.box().needsMark()
            // Beyond a negative bar there may be the axis' labels.
            || !(negative ? area : room).contains(ink)
            || !add(draft, beyond, mark)) {
          if (ink.getWidth() <= bar.getWidth() + 4 && ink.getHeight() <= bar.getHeight() + 4) {
            place(draft, mark);
          }
        }
      }
    }
  }

  void ofPoints(Series series, PlacedPoints trace, Rectangle2D area) {
    for (int i : candidates(series, trace, area)) {
      Point2D point = at(trace.along()[i], trace.value()[i]);
      boolean bubble = series.kind() == Chart.Kind.BUBBLE;
      double given =
          series.points().radius().length > 0
              ? series.points().radius()[i]
              : series.style().pointRadius();
      double radius = Double.isNaN(given) ? 3 : given;
      Point2D outwards = at(0, chart.horizontal() ? 1 : -1);
      Mark mark =
          new Mark(
              moved(point, outwards, -radius),
              moved(point, outwards, radius),
              outwards,
              other -> radius > 6 && other.distance(point) < radius,
              series.style().point().at(i));
      for (Draft draft : drafts(series, i, "")) {
        boolean onIt = draft.style().framed() || draft.box().needsMark() || bubble;
        if (draft.style().placed() || (onIt && chart.valueLabels().centred())) {
          place(draft, mark);
        } else {
          Point2D above = beside(draft, point, outwards, 1);
          double half = draft.box().ink(0, 0).getWidth() / 2;
          above.setLocation(Math.max(above.getX(), area.getX() + half), above.getY());
          add(draft, above, mark);
        }
      }
    }
  }

  void ofSlice(Series series, int point, Sector sector, Rgba fill) {
    // In a whole pie, the middle of the radius is cramped.
    double inner = sector.inner() > 0 ? sector.inner() : sector.outer() * 0.28;
    Point2D outwards = new Point2D.Double(Math.cos(sector.middle()), Math.sin(sector.middle()));
    Mark mark =
        new Mark(sector.at(inner), sector.at(sector.outer()), outwards, sector::spans, fill);
    double breadth = sector.sweep() * (inner + sector.outer()) / 2;
    for (Draft draft : drafts(series, point, "")) {
      if (draft.style().placed() || breadth >= draft.style().size() * 0.8) {
        place(draft, mark);
      }
    }
  }

  /**
   * @param unit follows a value that has no formatter
   */
  void ofProgress(Series series, int point, Rectangle2D bar, String unit) {
    Point2D end = new Point2D.Double(bar.getMaxX(), bar.getCenterY());
    Point2D start = new Point2D.Double(bar.getX(), bar.getCenterY());
    Point2D right = new Point2D.Double(1, 0);
    Mark mark = new Mark(start, end, right, bar::contains, series.style().fill().at(point));
    for (Draft draft : drafts(series, point, unit)) {
      boolean fits = draft.box().ink(0, 0).getWidth() <= bar.getWidth();
      if (fits || draft.style().placed() || draft.box().needsMark()) {
        place(draft, mark);
      } else {
        add(draft, beside(draft, end, right, 0), mark);
      }
    }
  }

  /** By the style's anchor, align and offset. */
  private void place(Draft draft, Mark mark) {
    LabelStyle style = draft.style();
    Point2D anchor =
        switch (style.anchor().word(draft.context()).orElse("")) {
          case "start" -> mark.start();
          case "end" -> mark.end();
          default ->
              new Point2D.Double(
                  (mark.start().getX() + mark.end().getX()) / 2,
                  (mark.start().getY() + mark.end().getY()) / 2);
        };
    String align = style.align().word(draft.context()).orElse("");
    double outwards = Math.toDegrees(Math.atan2(mark.outwards().getY(), mark.outwards().getX()));
    double degrees =
        switch (align) {
          case "end" -> outwards;
          case "start" -> outwards + 180;
          case "right" -> 0;
          case "bottom" -> 90;
          case "left" -> 180;
          case "top" -> 270;
          default -> Parameters.parseDecimal(align).orElse(Double.NaN);
        };
    if (Double.isFinite(degrees)) {
      double angle = Math.toRadians(degrees);
      double offset = style.offset().number(draft.context(), -1000, 1000, 4);
      anchor = beside(draft, anchor, new Point2D.Double(Math.cos(angle), Math.sin(angle)), offset);
    }
    add(draft, anchor, mark);
  }

  /** The centre of a label whose edge is this far from the point. */
  private static Point2D beside(Draft draft, Point2D point, Point2D direction, double gap) {
    Rectangle2D size = draft.box().bounds(0, 0);
    return new Point2D.Double(
        point.getX() + direction.getX() * (size.getWidth() / 2 + gap),
        point.getY() + direction.getY() * (size.getHeight() / 2 + gap));
  }

  private static Point2D moved(Point2D point, Point2D direction, double by) {
    return new Point2D.Double(
        point.getX() + direction.getX() * by, point.getY() + direction.getY() * by);
  }

  private Point2D at(double along, double value) {
    return chart.horizontal() ? new Point2D.Double(value, along) : new Point2D.Double(along, value);
  }

  /** Moves it into the room if need be. */
  private boolean add(Draft draft, Point2D wanted, Mark mark) {
    Rectangle2D size = draft.box().ink(0, 0);
    if (size.getWidth() > room.getWidth() || size.getHeight() > room.getHeight()) {
      return false;
    }
    double x =
        Math.max(
            room.getX() - size.getX(), Math.min(wanted.getX(), room.getMaxX() - size.getMaxX()));
    double y =
        Math.max(
            room.getY() - size.getY(), Math.min(wanted.getY(), room.getMaxY() - size.getMaxY()));
    Rectangle2D ink = draft.box().ink(x, y);
    Point2D centre = new Point2D.Double(x, y);
    Rgba under = mark.covers().test(centre) ? mark.fill() : Rgba.TRANSPARENT;
    return labels.stream()
            .noneMatch(
                other ->
                    other.ink().intersects(ink) && !other.draft().context().equals(draft.context()))
        && labels.add(new Label(draft, centre, ink, under));
  }

  void draw() {
    for (Label label : labels) {
      label.draft().box().draw(label.centre().getX(), label.centre().getY(), label.under());
    }
  }
}
