package dev.tintype.generate.chart.layout;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.LabelContext;
import dev.tintype.generate.chart.model.LabelStyle;
import dev.tintype.generate.chart.model.LabelStyle.Frame;
import dev.tintype.generate.chart.model.Theme;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.TextPainter;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.List;
import java.util.Optional;

/** One label's lines and frame, measured and ready to be put somewhere. */
final class LabelBox {
  private final Canvas canvas;
  private final LabelStyle style;
  private final List<String> lines;
  private final Optional<Rgba> color;
  private final Rgba background;
  private final Rgba border;
  private final double angle;
  private final double textWidth;
  private final double lineHeight;

  /**
   * @param ground its background, unless the style gives one
   */
  LabelBox(Canvas canvas, LabelStyle style, List<String> lines, LabelContext context, Rgba ground) {
    this.canvas = canvas;
    this.style = style;
    this.lines = lines;
    color = style.color().color(context);
    background = style.background().color(context).orElse(ground);
    border = style.border().color(context).orElse(Rgba.TRANSPARENT);
    angle = Math.toRadians(style.rotation().number(context, -360, 360, 0));
    textWidth = pen(Rgba.BLACK).widest(lines);
    lineHeight = style.size() * 1.2;
  }

  private TextPainter pen(Rgba ink) {
    return new TextPainter(canvas, canvas.fonts().standard(style.bold()), style.size(), ink);
  }

  private boolean isFramed() {
    return background.alpha() > 0 || (border.alpha() > 0 && style.frame().border() > 0);
  }

  /** Whether it has a color that would be lost on the chart's own ground. */
  boolean needsMark() {
    return !isFramed() && color.filter(ink -> Theme.on(ink).equals(canvas.theme())).isPresent();
  }

  private Rectangle2D frame(double x, double y) {
    Frame frame = style.frame();
    double width = textWidth + frame.left() + frame.right();
    double height = lines.size() * lineHeight + frame.top() + frame.bottom();
    return new Rectangle2D.Double(x - width / 2, y - height / 2, width, height);
  }

  private Rectangle2D text(double x, double y) {
    Rectangle2D frame = frame(x, y);
    return new Rectangle2D.Double(
        frame.getX() + style.frame().left(),
        frame.getY() + style.frame().top(),
        textWidth,
        lines.size() * lineHeight);
  }

  private Shape turned(Shape shape, double x, double y) {
    return AffineTransform.getRotateInstance(angle, x, y).createTransformedShape(shape);
  }

  /** With its padding, when its centre is at this point. */
  Rectangle2D bounds(double x, double y) {
    return turned(frame(x, y), x, y).getBounds2D();
  }

  /** What is seen of it. */
  Rectangle2D ink(double x, double y) {
    Rectangle2D text = text(x, y);
    double leading = lineHeight - style.size();
    text.setRect(
        text.getX() - 1, text.getY() + leading / 2, textWidth + 2, text.getHeight() - leading);
    return turned(isFramed() ? frame(x, y) : text, x, y).getBounds2D();
  }

  /**
   * @param under the color of the mark that it lies on
   */
  void draw(double x, double y, Rgba under) {
    if (isFramed()) {
      Rectangle2D box = frame(x, y);
      double arc = Math.min(2 * style.frame().radius(), Math.min(box.getWidth(), box.getHeight()));
      RoundRectangle2D round = new RoundRectangle2D.Double(0, 0, 0, 0, arc, arc);
      round.setFrame(box);
      canvas.fill(turned(round, x, y), background);
      canvas.stroke(turned(round, x, y), border, style.frame().border());
    }
    Rgba ground = background.alpha() < 128 ? under : background;
    TextPainter pen =
        pen(color.orElse((ground.alpha() < 128 ? canvas.theme() : Theme.on(ground)).strong()));
    Rectangle2D text = text(x, y);
    for (int i = 0; i < lines.size(); i++) {
      Point2D at = new Point2D.Double(text.getCenterX(), text.getY() + (i + 0.5) * lineHeight);
      AffineTransform.getRotateInstance(angle, x, y).transform(at, at);
      pen.draw(lines.get(i), at.getX(), at.getY(), 0.5, angle);
    }
  }
}
