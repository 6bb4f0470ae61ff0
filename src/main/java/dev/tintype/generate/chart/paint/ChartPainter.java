package dev.tintype.generate.chart.paint;

import dev.tintype.generate.chart.model.ChartSpec;
import dev.tintype.generate.core.Drawing;
import dev.tintype.imaging.geometry.Size;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;

/** Paints a chart that is laid out, as pixels or as SVG. */
public final class ChartPainter {

  private ChartPainter() {}

  public static BufferedImage paint(ChartSpec spec, DrawList steps) {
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
  public static String svg(ChartSpec spec, DrawList steps) {
    SvgDocument document = new SvgDocument(spec.size(), spec.size().scaled(spec.dpr()));
    steps.draw(new SvgGraphics(document));
    return document.finish();
  }

  public static void clear(Graphics2D scaled, Size pixels, ChartSpec spec) {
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
}
