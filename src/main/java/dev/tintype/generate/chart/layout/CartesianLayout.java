package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.Annotation;
import dev.tintype.generate.chart.model.Annotation.Span;
import dev.tintype.generate.chart.model.BarShape;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.Chart.Side;
import dev.tintype.generate.chart.model.Curve;
import dev.tintype.generate.chart.model.FillTarget;
import dev.tintype.generate.chart.model.TimeTicks;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.MarkPainter;
import dev.tintype.generate.chart.paint.PaintCost;
import dev.tintype.generate.chart.paint.PlacedPoints;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Charts with axes: lines, bars, points, and mixtures of them. */
final class CartesianLayout {
  /** Nanoseconds, to word one label. */
  private static final double CALLBACK = 5000;

  private final Chart chart;
  private final Canvas canvas;
  private final List<StackedSeries> all;
  private final List<AxisLayout> rulers = new ArrayList<>();

  CartesianLayout(Chart chart, Canvas canvas) {
    this.chart = chart;
    this.canvas = canvas;
    all = StackedSeries.of(chart);
  }

  void draw(FreeArea room) {
    measure(room.free());
    List<Rectangle2D> titles =
        rulers.stream().map(ruler -> room.take(ruler.side(), ruler.titleDepth())).toList();
    Rectangle2D area = plotArea(room.free());
    if (area.getWidth() < 1 || area.getHeight() < 1) {
      return;
    }
    if (all.stream().flatMapToDouble(one -> Arrays.stream(one.top())).allMatch(Double::isNaN)) {
      canvas.noData(area);
      return;
    }
    for (int i = 0; i < rulers.size(); i++) {
      rulers.get(i).place(area);
      rulers.get(i).drawGrid();
      rulers.get(i).drawLabels();
      rulers.get(i).drawTitle(titles.get(i));
    }
    annotate(
        area,
        (painter, one) -> {
          if (one.behind()) {
            painter.drawShape(one);
          }
        });
    MarkPainter marks = new MarkPainter(canvas, area, chart.horizontal());
    DataLabelLayout labels = new DataLabelLayout(chart, canvas, room.free());
    List<StackedSeries> bars = all.stream().filter(one -> one.series().kind() == Kind.BAR).toList();
    List<Object> slots =
        bars.stream().map(one -> slot(one.series(), bars.indexOf(one))).distinct().toList();
    double band = bars.isEmpty() ? 0 : band(area);
    for (int i = 0; i < bars.size(); i++) {
      StackedSeries one = bars.get(i);
      bars(
          one,
          new Slot(slots.indexOf(slot(one.series(), i)), slots.size(), band),
          marks,
          labels,
          area);
    }
    // As in Chart.js, the first series lies on top.
    List<StackedSeries> others =
        all.reversed().stream().filter(one -> one.series().kind() != Kind.BAR).toList();
    for (StackedSeries one : others) {
      if (one.series().style().filled()) {
        marks.area(filled(one, marks), one.series().style());
      }
    }
    others.forEach(one -> lineAndPoints(one, marks, labels, area));
    annotate(
        area,
        (painter, one) -> {
          if (!one.behind()) {
            painter.drawShape(one);
          }
        });
    labels.draw();
    annotate(area, AnnotationLayout::drawTag);
  }

  private void annotate(Rectangle2D area, BiConsumer<AnnotationLayout, Annotation> draw) {
    for (int i = 0; i < chart.values().size(); i++) {
      AnnotationLayout painter =
          new AnnotationLayout(canvas, area, rulers.getFirst(), rulers.get(i + 1));
      chart.values().get(i).annotations().forEach(one -> draw.accept(painter, one));
    }
  }

  private void measure(Rectangle2D free) {
    if (chart.index().rules().callback() != null) {
      canvas.steps().spend(chart.labels().size() * CALLBACK);
    }
    Scale index =
        chart.index().type() == Axis.Type.CATEGORY
            ? Scale.ofLabels(chart.index(), chart.labels())
            : scale(chart.index(), positions(free), free);
    rulers.add(new AxisLayout(chart.index(), index, canvas));
    for (Axis axis : chart.values()) {
      int place = rulers.size() - 1;
      List<StackedSeries> own = all.stream().filter(one -> one.series().axis() == place).toList();
      DoubleStream values =
          Stream.of(
                  reach(own, StackedSeries::top, free.getHeight()),
                  own.stream().flatMapToDouble(one -> Arrays.stream(one.series().points().low())),
                  annotated(axis, Annotation::across))
              .flatMapToDouble(Function.identity());
      rulers.add(new AxisLayout(axis, scale(axis, values, free), canvas));
    }
  }

  /** What an index axis of numbers or dates must show. */
  private DoubleStream positions(Rectangle2D free) {
    if (chart.index().time() != null) {
      return all.stream().flatMapToDouble(one -> Arrays.stream(one.series().points().x()));
    }
    double[] bars = barPositions().sorted().distinct().toArray();
    double half = Scale.closest(bars, bars.length > 1 ? Double.MAX_VALUE : 1) / 2;
    return Stream.of(
            reach(all, one -> one.series().points().x(), free.getWidth()),
            Arrays.stream(bars).flatMap(x -> DoubleStream.of(x - half, x + half)),
            chart.values().stream().flatMapToDouble(axis -> annotated(axis, Annotation::along)))
        .flatMapToDouble(Function.identity());
  }

  private DoubleStream barPositions() {
    return chart.series().stream()
        .filter(series -> series.kind() == Kind.BAR)
        .flatMapToDouble(series -> Arrays.stream(series.points().x()))
        .filter(Double::isFinite);
  }

  private static DoubleStream annotated(Axis axis, Function<Annotation, Span> span) {
    return axis.annotations().stream()
        .filter(Annotation::widens)
        .map(span)
        .flatMapToDouble(one -> DoubleStream.of(one.from(), one.to()));
  }

  /** The values, and for bubbles about as much beyond them as their radius needs. */
  private static DoubleStream reach(
      List<StackedSeries> series, Function<StackedSeries, double[]> values, double length) {
    var range =
        series.stream()
            .map(values)
            .flatMapToDouble(Arrays::stream)
            .filter(Double::isFinite)
            .summaryStatistics();
    if (range.getCount() == 0) {
      return DoubleStream.empty();
    }
    double perPixel = (range.getMax() - range.getMin()) / Math.max(1, length * 0.6);
    DoubleStream.Builder reach = DoubleStream.builder();
    for (StackedSeries one : series) {
      double[] radii = one.series().points().radius();
      double[] centres = values.apply(one);
      for (int i = 0; i < radii.length; i++) {
        reach.add(centres[i] - radii[i] * perPixel).add(centres[i] + radii[i] * perPixel);
      }
    }
    return DoubleStream.concat(
        series.stream().map(values).flatMapToDouble(Arrays::stream), reach.build());
  }

  private Scale scale(Axis axis, DoubleStream values, Rectangle2D free) {
    if (axis.type() == Axis.Type.CATEGORY) {
      return Scale.ofLabels(axis, axis.labels());
    }
    TimeTicks time = axis.time();
    if (time != null) {
      TextPainter pen = canvas.pen(axis.ticks());
      return new TimeScale(time)
          .scale(
              axis,
              values,
              axis.offset(),
              label ->
                  Math.min(
                      axis.rules().maxCount(),
                      axis.side().isUpright()
                          ? free.getHeight() / 34
                          : (free.getWidth() - 40) / (pen.width(label) + 14)))
          .worded(axis);
    }
    double steps = axis.side().isUpright() ? free.getHeight() / 34 : free.getWidth() / 60;
    // Fine steps make the range hug the data where no ticks are seen.
    return Scale.of(axis, values, axis.shown() ? Math.clamp((long) steps, 2, 12) : 100);
  }

  /** The labels' depth and the axes' length depend on each other; a few rounds settle them. */
  private Rectangle2D plotArea(Rectangle2D free) {
    Rectangle2D area = free;
    for (int round = 0; round < 3; round++) {
      Map<Side, Double> depths = new EnumMap<>(Side.class);
      if (chart.valueLabels().shown()) {
        double size = chart.valueLabels().size();
        depths.put(
            chart.horizontal() ? Side.RIGHT : Side.TOP, size * (chart.horizontal() ? 3 : 1.5));
      }
      for (AxisLayout ruler : rulers) {
        boolean upright = ruler.side().isUpright();
        double length = upright ? area.getHeight() : area.getWidth();
        double maxDepth = (upright ? free.getWidth() : free.getHeight()) * 0.36;
        depths.merge(ruler.side(), ruler.arrange(length, maxDepth), Math::max);
        depths.merge(upright ? Side.TOP : Side.LEFT, ruler.overhang(true, length), Math::max);
        depths.merge(upright ? Side.BOTTOM : Side.RIGHT, ruler.overhang(false, length), Math::max);
      }
      FreeArea room = new FreeArea(free);
      depths.forEach(room::take);
      area = room.free();
    }
    double x = Math.ceil(area.getX());
    double y = Math.ceil(area.getY());
    return new Rectangle2D.Double(
        x, y, Math.floor(area.getMaxX()) - x, Math.floor(area.getMaxY()) - y);
  }

  /** Bars with equal slots stand on each other. */
  private Object slot(Series series, int number) {
    boolean stacked = chart.index().stacked() || chart.values().get(series.axis()).stacked();
    return stacked ? StackedSeries.Pile.of(series) : number;
  }

  private PlacedPoints trace(StackedSeries one) {
    AxisLayout value = rulers.get(1 + one.series().axis());
    Scale scale = value.scale();
    return new PlacedPoints(
        Arrays.stream(one.series().points().x()).map(rulers.getFirst()::position).toArray(),
        Arrays.stream(one.top()).map(value::position).toArray(),
        Arrays.stream(one.base())
            .map(base -> value.position(Math.clamp(base, scale.min(), scale.max())))
            .toArray());
  }

  /** A line through dates goes from the earliest to the latest, however they are listed. */
  private PlacedPoints ordered(PlacedPoints trace) {
    return chart.index().time() == null ? trace : trace.sorted();
  }

  /** The course of a series' line, with what it is filled to as its base. */
  private PlacedPoints filled(StackedSeries one, MarkPainter marks) {
    Chart.Style style = one.series().style();
    FillTarget target = style.target();
    PlacedPoints trace = ordered(trace(one));
    if (target.edge() == FillTarget.Edge.SERIES) {
      StackedSeries other = all.get((int) target.value());
      canvas.steps().spend(PaintCost.placing(4 * other.top().length));
      return marks
          .course(trace, style)
          .sorted()
          .over(marks.course(ordered(trace(other)), other.series().style()).sorted());
    }
    AxisLayout value = rulers.get(1 + one.series().axis());
    switch (target.edge()) {
      case START -> Arrays.fill(trace.base(), value.at(0));
      case END -> Arrays.fill(trace.base(), value.at(1));
      case VALUE ->
          Arrays.fill(
              trace.base(),
              value.position(Math.clamp(target.value(), value.scale().min(), value.scale().max())));
      default -> {}
    }
    PlacedPoints course = marks.course(trace, style);
    if (style.curve().form() == Curve.Form.STRAIGHT
        || Arrays.stream(trace.base()).allMatch(base -> base == trace.base()[0])) {
      return course;
    }
    // In a stack the line below bends too.
    PlacedPoints below = new PlacedPoints(trace.along(), trace.base(), trace.base());
    return course.sorted().over(marks.course(below, style).sorted());
  }

  /** The room for the bars at one position: a label's band, or the least distance between two. */
  private double band(Rectangle2D area) {
    AxisLayout index = rulers.getFirst();
    double length = chart.horizontal() ? area.getHeight() : area.getWidth();
    return chart.index().type() == Axis.Type.CATEGORY
        ? length / (index.scale().max() - index.scale().min())
        : Scale.closest(
            barPositions()
                .map(index::position)
                .filter(Double::isFinite)
                .sorted()
                .distinct()
                .toArray(),
            length);
  }

  private record Slot(int place, int count, double band) {}

  private void bars(
      StackedSeries one, Slot slot, MarkPainter marks, DataLabelLayout labels, Rectangle2D area) {
    BarShape form = one.series().style().bar();
    double shift =
        (slot.place() - (slot.count() - 1) / 2.0) * form.pitch(slot.band(), slot.count());
    double width = form.width(slot.band(), slot.count());
    PlacedPoints trace = trace(one);
    Arrays.setAll(trace.along(), i -> trace.along()[i] + shift);
    marks.bars(trace, width, one.series().style(), one.covered()::get);
    boolean inside = chart.values().get(one.series().axis()).stacked();
    labels.ofBars(one.series(), trace, width, inside, area);
  }

  private void lineAndPoints(
      StackedSeries one, MarkPainter marks, DataLabelLayout labels, Rectangle2D area) {
    Series series = one.series();
    PlacedPoints trace = trace(one);
    if (series.style().line()) {
      marks.line(ordered(trace), series.style());
    }
    marks.points(trace, series);
    labels.ofPoints(series, trace, area);
  }
}
