package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Caption;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Side;
import dev.tintype.generate.chart.model.ChartSpec;
import dev.tintype.generate.chart.model.FigureOptions;
import dev.tintype.generate.chart.model.Theme;
import dev.tintype.generate.chart.paint.Canvas;
import dev.tintype.generate.chart.paint.ChartPainter;
import dev.tintype.generate.chart.paint.DrawList;
import dev.tintype.generate.chart.paint.Rectangles;
import dev.tintype.generate.chart.paint.TextPainter;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.work.Allowance;
import java.awt.geom.Rectangle2D;
import java.util.List;

/** Lays out the title, the legend and the plot. */
public final class ChartLayout {
  // Nanoseconds, to place a point and to clear a pixel.
  private static final double POINT = 1000;
  private static final double PIXEL = 4;

  private ChartLayout() {}

  /** Tells the allowance what drawing will cost, and needs no memory for pixels. */
  public static DrawList layOut(ChartSpec spec, Fonts fonts, Allowance allowance) {
    DrawList steps = new DrawList(allowance, spec.dpr());
    steps.spend(spec.chart().pointCount() * POINT);
    Size pixels = spec.size().scaled(spec.dpr());
    steps.addShape(
        pixels.pixels() * PIXEL,
        0,
        spec.size().height(),
        graphics -> ChartPainter.clear(graphics, pixels, spec));
    Canvas canvas = new Canvas(steps, spec.dpr(), Theme.on(spec.background()), fonts, allowance);
    draw(spec.chart(), spec.size(), canvas);
    steps.state();
    return steps;
  }

  private static void draw(Chart chart, Size size, Canvas canvas) {
    double margin =
        chart.kind() == Kind.SPARKLINE
            ? 2
            : Math.min(12, Math.min(size.width(), size.height()) / 16);
    FreeArea room =
        new FreeArea(
            Rectangles.grown(new Rectangle2D.Double(0, 0, size.width(), size.height()), -margin));
    if (chart.title().shown()) {
      title(chart.title(), room, canvas);
    }
    if (chart.legend().shown()) {
      new LegendLayout(chart, canvas).draw(room);
    }
    FigureOptions figure = chart.figure();
    if (figure.progressBar() != null) {
      ProgressBarLayout.draw(chart, figure.progressBar(), room.free(), size, canvas);
    } else if (figure.radialGauge() != null) {
      RadialGaugeLayout.draw(chart, figure.radialGauge(), room.free(), size, canvas);
    } else if (figure.gauge() != null) {
      GaugeLayout.draw(chart, figure.gauge(), room.free(), canvas);
    } else if (figure.form() == FigureOptions.Form.POLAR_AREA) {
      PolarAreaLayout.draw(chart, room.free(), canvas);
    } else if (chart.kind().isPie()) {
      PieLayout.draw(chart, room.free(), canvas);
    } else if (chart.kind() == Kind.RADAR) {
      new RadarLayout(chart, room.free(), canvas).draw();
    } else {
      new CartesianLayout(chart, canvas).draw(room);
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
