package dev.tintype.generate.chart;

import dev.tintype.generate.chart.Chart.Caption;
import dev.tintype.generate.chart.Chart.Kind;
import dev.tintype.generate.chart.Chart.Side;
import dev.tintype.generate.core.Drawing;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.work.Allowance;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;

/** Lays out the title, the legend and the plot. */
final class ChartPainter {
  // Nanoseconds, to place a point and to clear a pixel.
  private static final double POINT = 1000;
  private static final double PIXEL = 4;

  private ChartPainter() {}

  static BufferedImage paint(ChartSpec spec, Fonts fonts, Allowance allowance) {
    return paint(spec, layOut(spec, fonts, allowance));
  }

  /** Tells the allowance what drawing will cost, and needs no memory for pixels. */
  static Steps layOut(ChartSpec spec, Fonts fonts, Allowance allowance) {
    Steps steps = new Steps(allowance, spec.dpr());
    steps.spend(spec.chart().pointCount() * POINT);
    Size pixels = spec.size().scaled(spec.dpr());
    steps.addShape(
        pixels.pixels() * PIXEL,
        0,
        spec.size().height(),
        graphics -> clear(graphics, pixels, spec));
    Canvas canvas = new Canvas(steps, spec.dpr(), Theme.on(spec.background()), fonts, allowance);
    draw(spec.chart(), spec.size(), canvas);
    steps.state();
    return steps;
  }

  static BufferedImage paint(ChartSpec spec, Steps steps) {
    Size pixels = spec.size().scaled(spec.dpr());
    int type =
        spec.background().isOpaque() ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB;
    BufferedImage image = new BufferedImage(pixels.width(), pixels.height(), type);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      graphics.scale(spec.dpr(), spec.dpr());
      steps.draw(graphics);
    } finally {
      graphics.dispose();
    }
    return image;
  }

  /** Writing a shape takes no longer than painting it, so the same estimate serves. */
  static String svg(ChartSpec spec, Steps steps) {
    SvgDocument document = new SvgDocument(spec.size(), spec.size().scaled(spec.dpr()));
    steps.draw(new SvgGraphics(document));
    return document.finish();
  }

  private static void clear(Graphics2D scaled, Size pixels, ChartSpec spec) {
    if (scaled instanceof SvgGraphics) {
      scaled.setColor(spec.background().awt());
      scaled.fill(Drawing.whole(spec.size()));
      return;
    }
    Graphics2D graphics = (Graphics2D) scaled.create();
    graphics.setTransform(new AffineTransform());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_OFF);
    graphics.setBackground(spec.background().awt());
    graphics.clearRect(0, 0, pixels.width(), pixels.height());
    graphics.dispose();
  }

  private static void draw(Chart chart, Size size, Canvas canvas) {
    double margin =
        chart.kind() == Kind.SPARKLINE
            ? 2
            : Math.min(12, Math.min(size.width(), size.height()) / 16);
    FreeArea room =
        new FreeArea(
            FreeArea.grown(new Rectangle2D.Double(0, 0, size.width(), size.height()), -margin));
    if (chart.title().shown()) {
      title(chart.title(), room, canvas);
    }
    if (chart.legend().shown()) {
      new Legend(chart, canvas).draw(room);
    }
    Figure figure = chart.figure();
    if (figure.progressBar() != null) {
      ProgressBar.draw(chart, figure.progressBar(), room.free(), size, canvas);
    } else if (figure.radialGauge() != null) {
      RadialGauge.draw(chart, figure.radialGauge(), room.free(), size, canvas);
    } else if (figure.gauge() != null) {
      Gauge.draw(chart, figure.gauge(), room.free(), canvas);
    } else if (figure.form() == Figure.Form.POLAR_AREA) {
      PolarArea.draw(chart, room.free(), canvas);
    } else if (chart.kind().isPie()) {
      Pie.draw(chart, room.free(), canvas);
    } else if (chart.kind() == Kind.RADAR) {
      new Radar(chart, room.free(), canvas).draw();
    } else {
      new Cartesian(chart, canvas).draw(room);
    }
  }

  private static void title(Caption title, FreeArea room, Canvas canvas) {
    TextPainter pen = canvas.pen(title, canvas.theme().strong(), true);
    double width = room.free().getWidth();
    int most = Math.max(1, (int) (room.free().getHeight() / 3 / pen.lineHeight()));
    List<String> lines =
        title.lines().stream()
            .flatMap(line -> pen.wrap(line, width, Math.min(2, most)).stream())
            .limit(most)
            .toList();
    Rectangle2D strip = room.take(title.side(), lines.size() * pen.lineHeight());
    pen.draw(lines, width, strip.getCenterX(), strip.getCenterY(), 0.5);
    room.take(title.side(), title.side() == Side.TOP ? 6 : 8);
  }
}
