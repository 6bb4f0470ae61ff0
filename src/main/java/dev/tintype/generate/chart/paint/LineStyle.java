package dev.tintype.generate.chart.paint;

import dev.tintype.base.params.Rgba;
import java.awt.BasicStroke;
import java.util.List;

/**
 * How a series' line is stroked.
 *
 * @param dashesInPixel how many dashes start in each of the image's pixels of its length
 */
public record LineStyle(BasicStroke stroke, Rgba color, double dashesInPixel) {

  public static LineStyle of(Rgba color, double lineWidth, List<Double> dash, double dpr) {
    float width = (float) lineWidth;
    if (dash.isEmpty()) {
      return new LineStyle(solid(width, BasicStroke.CAP_ROUND), color, 0);
    }
    float[] lengths = new float[dash.size()];
    double period = 0;
    double inked = 0;
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = dash.get(i).floatValue();
      period += lengths[i];
      inked += i % 2 == 0 ? lengths[i] : 0;
    }
    if (dash.stream().allMatch(length -> length * dpr < 1)) {
      // Dashes finer than a pixel are a tint. In an odd list, dashes and gaps swap at each repeat.
      double share = lengths.length % 2 == 0 ? inked / period : 0.5;
      int alpha = (int) Math.round(color.alpha() * share);
      Rgba tint = Rgba.of(color.red(), color.green(), color.blue(), alpha);
      return new LineStyle(solid(width, BasicStroke.CAP_BUTT), tint, 0);
    }
    return new LineStyle(
        new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, lengths, 0),
        color,
        lengths.length / (2 * period * dpr));
  }

  private static BasicStroke solid(float width, int cap) {
    return new BasicStroke(width, cap, BasicStroke.JOIN_ROUND, 1);
  }

  double width() {
    return stroke.getLineWidth();
  }
}
