package dev.tintype.generate.chart.paint;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.BarShape;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Series;
import dev.tintype.generate.chart.model.Chart.Shades;
import dev.tintype.generate.chart.model.Chart.Style;
import dev.tintype.generate.chart.model.Gradient;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Draws bars, areas, lines and points, cut to the plot. */
public final class MarkPainter {
  /** Java2D holds all the dashes of a path at once, outside the heap. */
  private static final int MAX_DASHES = 10_000;

  private final Canvas canvas;
  private final Rectangle2D area;
  private final boolean horizontal;

  public MarkPainter(Canvas canvas, Rectangle2D area, boolean horizontal) {
    this.canvas = canvas;
    this.area = area;
    this.horizontal = horizontal;
  }

  /**
   * @param covered whether another bar stands on this one
   */
  public void bars(PlacedPoints trace, double width, Style style, IntPredicate covered) {
    int[] points = trace.present();
    BarShape form = style.bar();
    IntPredicate rounded = i -> form.radius() > 0 && (form.allCorners() || !covered.test(i));
    PaintCost ink = ink(area, style.fill(), style.stroke());
    double cost =
        Arrays.stream(points)
            .mapToDouble(i -> ink.bar(trace, i, width, style.width(), rounded.test(i)))
            .sum();
    IntFunction<Paint> fill = paints(style.fill());
    IntFunction<Paint> border = paints(style.stroke());
    BasicStroke stroke = new BasicStroke((float) style.width());
    each(
        cost,
        area,
        Arrays.stream(points).boxed().toList(),
        (graphics, i) -> {
          Shape bar = bar(trace, i, width, form, rounded.test(i));
          graphics.setPaint(fill.apply(i));
          graphics.fill(bar);
          if (style.width() > 0) {
            graphics.setPaint(border.apply(i));
            graphics.setStroke(stroke);
            graphics.draw(bar);
          }
        });
  }

  /** Bars end on whole pixels, so that stacked ones meet without a seam. */
  private Shape bar(PlacedPoints trace, int point, double width, BarShape form, boolean rounded) {
    double left = canvas.snap(trace.along()[point] - width / 2);
    double breadth = Math.max(1 / canvas.dpr(), canvas.snap(width));
    double base = canvas.snap(trace.base()[point]);
    double end = canvas.snap(trace.value()[point]);
    if (rounded) {
      Shape upright = form.upright(left, breadth, base, end);
      return horizontal
          ? new AffineTransform(0, 1, 1, 0, 0, 0).createTransformedShape(upright)
          : upright;
    }
    double start = Math.min(base, end);
    double length = Math.abs(end - base);
    return horizontal
        ? new Rectangle2D.Double(start, left, length, breadth)
        : new Rectangle2D.Double(left, start, breadth, length);
  }

  /** The line through the points, with its curves or steps. */
  public PlacedPoints course(PlacedPoints trace, Style style) {
    Rectangle2D bounds =
        horizontal
            ? new Rectangle2D.Double(area.getY(), area.getX(), area.getHeight(), area.getWidth())
            : area;
    PlacedPoints course =
        CurveFlattener.flatten(
            style.curve(), style.spanGaps() ? trace.withoutGaps() : trace, bounds, canvas.dpr());
    canvas.steps().spend(PaintCost.placing(course.size() - trace.size()));
    return course;
  }

  /** Fills between a course and its base. */
  public void area(PlacedPoints course, Style style) {
    PaintCost ink = ink(area, style.fill());
    Paint paint = paints(style.fill()).apply(0);
    paths(
        course.runs(canvas.dpr()),
        run -> ink.area(course, run),
        area,
        (graphics, run) -> {
          Path2D path = path(course, run);
          for (int i = run.length - 1; i >= 0; i--) {
            extend(path, course.along()[run[i]], course.base()[run[i]]);
          }
          path.closePath();
          graphics.setPaint(paint);
          graphics.fill(path);
        });
  }

  public void line(PlacedPoints trace, Style style) {
    LineStyle line = LineStyle.of(style.stroke().at(0), style.width(), style.dash(), canvas.dpr());
    stroke(
        course(trace, style), line, new Shades(List.of(line.color()), style.stroke().gradient()));
  }

  /** A straight line, in the image's own x and y. */
  public void rule(Line2D ends, LineStyle line) {
    double[] ys = {ends.getY1(), ends.getY2()};
    PlacedPoints trace = new PlacedPoints(new double[] {ends.getX1(), ends.getX2()}, ys, ys);
    new MarkPainter(canvas, area, false).stroke(trace, line, new Shades(List.of(line.color())));
  }

  private void stroke(PlacedPoints trace, LineStyle line, Shades color) {
    if (line.width() == 0) {
      return;
    }
    Rectangle2D clip = clip(line.width() / 2);
    PaintCost ink = ink(clip, color);
    List<int[]> runs = new ArrayList<>();
    for (int[] run : trace.runs(canvas.dpr())) {
      int start = 0;
      double dashes = 0;
      for (int i = 1; i < run.length; i++) {
        dashes += ink.length(trace, run[i - 1], run[i]) * line.dashesInPixel();
        if (dashes > MAX_DASHES || i == run.length - 1) {
          runs.add(Arrays.copyOfRange(run, start, i + 1));
          start = i;
          dashes = 0;
        }
      }
    }
    Paint paint = paints(color).apply(0);
    paths(
        runs,
        run -> ink.line(trace, run, line),
        clip,
        (graphics, run) -> {
          graphics.setPaint(paint);
          graphics.setStroke(line.stroke());
          graphics.draw(path(trace, run));
        });
  }

  /** A simple shape with a border. */
  public void shape(Shape shape, Rgba fill, LineStyle border) {
    paths(
        List.of(shape),
        _ -> ink(area).shape(shape.getBounds2D(), border),
        area,
        (graphics, _) -> {
          graphics.setPaint(fill.awt());
          graphics.fill(shape);
          if (border.width() > 0) {
            graphics.setPaint(border.color().awt());
            graphics.setStroke(border.stroke());
            graphics.draw(shape);
          }
        });
  }

  private Path2D path(PlacedPoints trace, int[] run) {
    Path2D path = new Path2D.Double();
    for (int point : run) {
      extend(path, trace.along()[point], trace.value()[point]);
    }
    return path;
  }

  private void extend(Path2D path, double along, double value) {
    double x = horizontal ? value : along;
    double y = horizontal ? along : value;
    if (path.getCurrentPoint() == null) {
      path.moveTo(x, y);
    } else {
      path.lineTo(x, y);
    }
  }

  /** Each item is one shape. The short ones share a step, which can stop between any two. */
  private <T> void paths(
      List<T> items, ToDoubleFunction<T> costOf, Rectangle2D clip, BiConsumer<Graphics2D, T> draw) {
    List<T> quick = new ArrayList<>();
    double quickCost = 0;
    for (T item : items) {
      double cost = costOf.applyAsDouble(item);
      if (cost <= DrawList.LONGEST) {
        quick.add(item);
        quickCost += cost;
      } else {
        canvas
            .steps()
            .addShape(
                cost, clip.getMinY() - 1, clip.getMaxY() + 1, step(clip, List.of(item), draw));
      }
    }
    each(quickCost, clip, quick.reversed(), draw);
  }

  private <T> void each(
      double cost, Rectangle2D clip, List<T> items, BiConsumer<Graphics2D, T> draw) {
    if (!items.isEmpty()) {
      canvas.steps().add(cost, step(clip, items, draw));
    }
  }

  private <T> Consumer<Graphics2D> step(
      Rectangle2D clip, List<T> items, BiConsumer<Graphics2D, T> draw) {
    return whole -> {
      Graphics2D graphics = (Graphics2D) whole.create();
      try {
        graphics.clip(clip);
        for (T item : items) {
          canvas.allowance().check();
          draw.accept(graphics, item);
        }
      } finally {
        graphics.dispose();
      }
    };
  }

  public void points(PlacedPoints trace, Series series) {
    Style style = series.style();
    double[] radii = series.points().radius();
    boolean automatic = Double.isNaN(style.pointRadius());
    double radius =
        automatic ? (trace.size() > 1000 ? 1.5 : style.line() ? 3 : 4) : style.pointRadius();
    // A crowded line goes without points, except those that no line reaches.
    boolean bare =
        style.line()
            && radii.length == 0
            && (automatic ? trace.size() > area.getWidth() / 12 : radius == 0);
    double size = radius == 0 && bare ? style.width() : radius;
    IntToDoubleFunction radiusOf = i -> radii.length > 0 ? radii[i % radii.length] : size;
    Rectangle2D within = Rectangles.grown(area, 0.5);
    double[] xs = horizontal ? trace.value() : trace.along();
    double[] ys = horizontal ? trace.along() : trace.value();
    List<Integer> points =
        Arrays.stream(trace.present())
            .filter(i -> !bare || (trace.isGap(i - 1) && trace.isGap(i + 1) && !style.spanGaps()))
            .filter(i -> radiusOf.applyAsDouble(i) > 0 && within.contains(xs[i], ys[i]))
            .boxed()
            .toList();
    Chart.Dots dots = style.dots();
    double usual = !style.line() && (radii.length > 0 || size > 2) ? style.width() : 0;
    double border = Double.isNaN(dots.width()) ? usual : dots.width();
    PaintCost ink = ink(area, style.point(), dots.stroke());
    double cost =
        points.stream().mapToDouble(i -> ink.point(radiusOf.applyAsDouble(i), border)).sum();
    IntFunction<Paint> fill = paints(style.point());
    IntFunction<Paint> outline = paints(dots.stroke());
    BasicStroke stroke = new BasicStroke((float) border);
    each(
        cost,
        clip(Arrays.stream(radii).max().orElse(size) + border),
        points,
        (graphics, i) -> {
          Shape dot = dots.shape().at(xs[i], ys[i], radiusOf.applyAsDouble(i));
          if (!dots.shape().isOpen()) {
            graphics.setPaint(fill.apply(i));
            graphics.fill(dot);
          }
          if (border > 0) {
            graphics.setPaint(outline.apply(i));
            graphics.setStroke(stroke);
            graphics.draw(dot);
          }
        });
  }

  private IntFunction<Paint> paints(Shades shades) {
    Gradient gradient = shades.gradient();
    if (gradient == null) {
      return point -> shades.at(point).awt();
    }
    Paint paint = GradientFill.across(area, gradient);
    return _ -> paint;
  }

  private PaintCost ink(Rectangle2D clip, Shades... shades) {
    boolean graded = Arrays.stream(shades).anyMatch(one -> one.gradient() != null);
    return new PaintCost(clip, canvas.dpr(), horizontal, graded);
  }

  /**
   * @param margin how far marks may reach beyond the area
   */
  private Rectangle2D clip(double margin) {
    return Rectangles.grown(area, Math.ceil(margin));
  }
}
