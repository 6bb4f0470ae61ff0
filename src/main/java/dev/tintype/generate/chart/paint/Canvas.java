package dev.tintype.generate.chart.paint;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart.Caption;
import dev.tintype.generate.chart.model.Gradient;
import dev.tintype.generate.chart.model.Theme;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.work.Allowance;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.LinearGradientPaint;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What every part of a chart draws with. Lengths are in pixels before {@code dpr}. */
public record Canvas(DrawList steps, double dpr, Theme theme, Fonts fonts, Allowance allowance) {
  /** How many times longer a gradient takes than a color. */
  private static final double GRADIENT = 4;

  public TextPainter pen(Caption caption) {
    return pen(caption, theme.text(), false);
  }

  public TextPainter pen(Caption caption, Rgba usual, boolean bold) {
    allowance.check();
    Rgba color = Objects.requireNonNullElse(caption.color(), usual);
    return new TextPainter(
        this,
        fonts.standard(Objects.requireNonNullElse(caption.bold(), bold)),
        caption.size(),
        color);
  }

  /** For a simple shape. */
  public void fill(Shape shape, Rgba color) {
    Rectangle2D bounds = shape.getBounds2D();
    fill(shape, color, PaintCost.box(bounds.getWidth() * dpr, bounds.getHeight() * dpr, 0));
  }

  /**
   * @param cost in nanoseconds
   */
  public void fill(Shape shape, Rgba color, double cost) {
    if (color.alpha() > 0) {
      paint(shape, color.awt(), cost);
    }
  }

  /** With the gradient, if there is one, which spans the whole image. */
  public void fill(Shape shape, Rgba color, @Nullable Gradient gradient, Size image) {
    if (gradient == null) {
      fill(shape, color);
      return;
    }
    float[] stops = new float[gradient.stops().size()];
    Color[] colors = new Color[stops.length];
    for (int i = 0; i < stops.length; i++) {
      stops[i] = (float) gradient.stops().get(i).offset();
      colors[i] = gradient.stops().get(i).color().awt();
    }
    float x = gradient.direction() == Gradient.Direction.VERTICAL ? 0 : image.width();
    float y = gradient.direction() == Gradient.Direction.HORIZONTAL ? 0 : image.height();
    Rectangle2D bounds = shape.getBounds2D();
    paint(
        shape,
        new LinearGradientPaint(0, 0, x, y, stops, colors),
        GRADIENT * PaintCost.box(bounds.getWidth() * dpr, bounds.getHeight() * dpr, 0));
  }

  private void paint(Shape shape, Paint paint, double cost) {
    Rectangle2D bounds = shape.getBounds2D();
    steps.addShape(
        cost,
        bounds.getMinY(),
        bounds.getMaxY(),
        graphics -> {
          graphics.setPaint(paint);
          graphics.fill(shape);
        });
  }

  /** For the outline of a simple shape. */
  public void stroke(Shape shape, Rgba color, double width) {
    if (width == 0 || color.alpha() == 0) {
      return;
    }
    Rectangle2D bounds = Rectangles.grown(shape.getBounds2D(), width);
    double side = Math.max(bounds.getWidth(), bounds.getHeight()) * dpr;
    steps.addShape(
        2 * PaintCost.sliver(side) + PaintCost.box(width * dpr, 4 * side, 0),
        bounds.getMinY(),
        bounds.getMaxY(),
        graphics -> {
          graphics.setColor(color.awt());
          graphics.setStroke(
              new BasicStroke((float) width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
          graphics.draw(shape);
        });
  }

  public void hairline(Shape shape, Rgba color) {
    Rectangle2D bounds = shape.getBounds2D();
    steps.addShape(
        PaintCost.box(bounds.getWidth() * dpr, bounds.getHeight() * dpr, 0),
        bounds.getMinY() - 5,
        bounds.getMaxY() + 5,
        graphics -> {
          graphics.setColor(color.awt());
          graphics.setStroke(new BasicStroke(1));
          graphics.draw(shape);
        });
  }

  /** The nearest edge between the image's pixels. */
  public double snap(double position) {
    return Math.round(position * dpr) / dpr;
  }

  /** Says that there is nothing to draw. */
  public void noData(Rectangle2D area) {
    TextPainter pen = new TextPainter(this, fonts.standard(false), 13, theme.text());
    pen.draw(List.of("No data"), area.getWidth(), area.getCenterX(), area.getCenterY(), 0.5);
  }
}
