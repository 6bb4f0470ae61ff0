package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Annotation;
import dev.tintype.generate.chart.model.Annotation.Span;
import dev.tintype.generate.chart.model.Annotation.Tag;
import dev.tintype.generate.chart.model.PointShape;
import dev.tintype.generate.chart.model.Theme;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.LineStyle;
import dev.tintype.generate.chart.paint.MarkPainter;
import dev.tintype.generate.chart.paint.Rectangles;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;

/** Draws the annotations of one value axis. */
final class AnnotationLayout {
  private static final double PADDING = 5;

  private final Canvas canvas;
  private final Rectangle2D area;
  private final AxisLayout index;
  private final AxisLayout value;

  AnnotationLayout(Canvas canvas, Rectangle2D area, AxisLayout index, AxisLayout value) {
    this.canvas = canvas;
    this.area = area;
    this.index = index;
    this.value = value;
  }

  /** From the annotation's first corner to its last. */
  private Line2D ends(Annotation one) {
    boolean horizontal = index.side().isUpright();
    Span x = horizontal ? one.across() : one.along();
    Span y = horizontal ? one.along() : one.across();
    AxisLayout xs = horizontal ? value : index;
    AxisLayout ys = horizontal ? index : value;
    return new Line2D.Double(
        place(xs, x.from(), 0), place(ys, y.from(), 0), place(xs, x.to(), 1), place(ys, y.to(), 1));
  }

  private static double place(AxisLayout ruler, double value, double edge) {
    double position = ruler.position(value);
    return Double.isNaN(position) ? ruler.at(edge) : position;
  }

  void drawShape(Annotation one) {
    Line2D ends = ends(one);
    Rectangle2D box = ends.getBounds2D();
    if (one.type() == Annotation.Type.LABEL) {
      return;
    }
    if (one.type() == Annotation.Type.LINE) {
      new MarkPainter(canvas, area, false)
          .rule(ends, LineStyle.of(one.stroke(), one.width(), one.dash(), canvas.dpr()));
      return;
    }
    Rectangle2D near = box.createIntersection(Rectangles.grown(area, 2000));
    if (near.getWidth() < 0 || near.getHeight() < 0) {
      return;
    }
    Shape shape =
        switch (one.type()) {
          case POINT -> PointShape.CIRCLE.at(box.getCenterX(), box.getCenterY(), one.radius());
          case ELLIPSE ->
              new Ellipse2D.Double(near.getX(), near.getY(), near.getWidth(), near.getHeight());
          default -> near;
        };
    new MarkPainter(canvas, area, false)
        .shape(
            shape, one.fill(), LineStyle.of(one.stroke(), one.width(), one.dash(), canvas.dpr()));
  }

  void drawTag(Annotation one) {
    Tag tag = one.tag();
    Line2D ends = ends(one);
    Rectangle2D seen = ends.getBounds2D().createIntersection(Rectangles.grown(area, 0.5));
    if (!tag.text().shown() || seen.getWidth() < 0 || seen.getHeight() < 0) {
      return;
    }
    Rgba usual = (tag.ground().alpha() < 128 ? canvas.theme() : Theme.on(tag.ground())).strong();
    TextPainter pen = canvas.pen(tag.text(), usual, tag.bold());
    double room =
        Math.min(pen.widest(tag.text().lines()), Math.max(0, area.getWidth() - 2 * PADDING));
    double width = room + 2 * PADDING;
    double height = tag.text().lines().size() * pen.lineHeight() + PADDING;
    double x = within(seen.getX(), seen.getWidth(), width, tag.x());
    double y = within(seen.getY(), seen.getHeight(), height, tag.y());
    if (one.type() == Annotation.Type.LINE && seen.getWidth() > width) {
      y =
          ends.getY1()
              + (ends.getY2() - ends.getY1()) * (x - ends.getX1()) / (ends.getX2() - ends.getX1());
    }
    x = inside(x + tag.right(), width, area.getMinX(), area.getMaxX());
    y = inside(y + tag.down(), height, area.getMinY(), area.getMaxY());
    canvas.fill(
        new RoundRectangle2D.Double(x - width / 2, y - height / 2, width, height, 10, 10),
        tag.ground());
    pen.draw(tag.text().lines(), room, x, y, 0.5);
  }

  /** The middle of something of this size, a share of the way along a stretch. */
  private static double within(double start, double length, double size, double share) {
    return start + length / 2 + (share - 0.5) * Math.max(0, length - size - 2 * PADDING);
  }

  private static double inside(double middle, double size, double min, double max) {
    return Math.max(min + size / 2, Math.min(middle, max - size / 2));
  }
}
