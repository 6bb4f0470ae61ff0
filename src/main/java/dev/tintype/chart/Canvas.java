package dev.tintype.chart;

import dev.tintype.chart.Chart.Caption;
import dev.tintype.imaging.Allowance;
import dev.tintype.imaging.Rgba;
import dev.tintype.imaging.text.Fonts;
import java.awt.BasicStroke;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;

/** What every part of a chart draws with. Lengths are in pixels before {@code dpr}. */
record Canvas(Graphics2D graphics, double dpr, Theme theme, Fonts fonts, Allowance allowance) {
  Pen pen(Caption caption) {
    return pen(caption, theme.text(), false);
  }

  Pen pen(Caption caption, Rgba usual, boolean bold) {
    allowance.check();
    Rgba color = Objects.requireNonNullElse(caption.color(), usual);
    return new Pen(graphics, fonts.standard(bold), caption.size(), color);
  }

  void fill(Shape shape, Rgba color) {
    graphics.setColor(color.awt());
    graphics.fill(shape);
  }

  void hairline(Shape shape, Rgba color) {
    graphics.setColor(color.awt());
    graphics.setStroke(new BasicStroke(1));
    graphics.draw(shape);
  }

  /** The nearest edge between the image's pixels. */
  double snap(double position) {
    return Math.round(position * dpr) / dpr;
  }

  /** Says that there is nothing to draw. */
  void noData(Rectangle2D area) {
    Pen pen = new Pen(graphics, fonts.standard(false), 13, theme.text());
    pen.draw(List.of("No data"), area.getWidth(), area.getCenterX(), area.getCenterY(), 0.5);
  }
}
