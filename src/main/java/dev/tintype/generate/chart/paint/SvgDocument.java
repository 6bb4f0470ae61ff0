package dev.tintype.generate.chart.paint;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.geometry.Size;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.GradientPaint;
import java.awt.LinearGradientPaint;
import java.awt.Paint;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Point2D;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A chart as SVG of bounded length. It is given numbers and colors only, never a text. */
public final class SvgDocument {
  private static final int MAX_BYTES = 8 << 20;

  /** The buffer, which grows by doubling, and its copies as a string and as bytes. */
  public static final long MAX_HEAP = 4L * MAX_BYTES;

  // In the order of BasicStroke's constants.
  private static final List<String> CAPS = List.of("butt", "round", "square");
  private static final List<String> JOINS = List.of("miter", "round", "bevel");

  private final StringBuilder svg = new StringBuilder();
  private String clip = "";
  private @Nullable Paint lastGradient;
  private int clips;
  private int gradients;

  /**
   * @param shown the size at which the view is displayed
   */
  public SvgDocument(Size view, Size shown) {
    svg.append(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%s\" height=\"%s\" viewBox=\"0 0 %s %s\">"
            .formatted(shown.width(), shown.height(), view.width(), view.height()));
  }

  public String finish() {
    clip(null);
    return svg.append("</svg>\n").toString();
  }

  /** Applies to the paths that follow. */
  void clip(@Nullable Shape shape) {
    StringBuilder outline = new StringBuilder();
    if (shape != null) {
      outline(outline, shape, "clip-rule");
    }
    if (clip.contentEquals(outline)) {
      return;
    }
    svg.append(clip.isEmpty() ? "" : "</g>");
    clip = outline.toString();
    if (shape != null) {
      svg.append(
          "<clipPath id=\"c%1$s\"><path%2$s/></clipPath><g clip-path=\"url(#c%1$s)\">"
              .formatted(++clips, clip));
    }
  }

  /**
   * @param stroke null to fill the shape
   */
  void path(
      Shape shape, AffineTransform place, Paint paint, double alpha, @Nullable BasicStroke stroke) {
    String use = stroke == null ? "fill" : "stroke";
    String ink = paint instanceof Color color ? hex(color) : gradient(paint);
    svg.append("<path ").append(use).append("=\"").append(ink).append('"');
    double opacity = alpha * (paint instanceof Color color ? color.getAlpha() / 255.0 : 1);
    if (opacity < 1) {
      attribute(use + "-opacity", opacity);
    }
    if (stroke != null) {
      stroke(stroke);
    }
    if (!place.isIdentity()) {
      double[] matrix = new double[6];
      place.getMatrix(matrix);
      svg.append(" transform=\"matrix(");
      for (int i = 0; i < matrix.length; i++) {
        svg.append(i > 0 ? " " : "").append((float) matrix[i]);
      }
      svg.append(")\"");
    }
    outline(svg, shape, "fill-rule");
    svg.append("/>");
  }

  private void stroke(BasicStroke stroke) {
    svg.append(" fill=\"none\" stroke-linecap=\"").append(CAPS.get(stroke.getEndCap()));
    svg.append("\" stroke-linejoin=\"").append(JOINS.get(stroke.getLineJoin())).append('"');
    attribute("stroke-width", stroke.getLineWidth());
    float[] dashes = stroke.getDashArray();
    if (dashes != null) {
      svg.append(" stroke-dasharray=\"");
      for (int i = 0; i < dashes.length; i++) {
        number(svg.append(i > 0 ? " " : ""), dashes[i]);
      }
      svg.append('"');
      attribute("stroke-dashoffset", stroke.getDashPhase());
    }
  }

  /** Defines it, unless the last path did, and gives the reference. */
  private String gradient(Paint paint) {
    if (!paint.equals(lastGradient)) {
      lastGradient = paint;
      switch (paint) {
        case LinearGradientPaint many ->
            define(many.getStartPoint(), many.getEndPoint(), many.getFractions(), many.getColors());
        case GradientPaint two ->
            define(
                two.getPoint1(),
                two.getPoint2(),
                new float[] {0, 1},
                new Color[] {two.getColor1(), two.getColor2()});
        default -> throw new IllegalArgumentException("No SVG for " + paint.getClass());
      }
    }
    return "url(#g" + gradients + ")";
  }

  private void define(Point2D from, Point2D to, float[] stops, Color[] colors) {
    svg.append("<linearGradient gradientUnits=\"userSpaceOnUse\" id=\"g" + ++gradients + '"');
    attribute("x1", from.getX());
    attribute("y1", from.getY());
    attribute("x2", to.getX());
    attribute("y2", to.getY());
    svg.append('>');
    for (int i = 0; i < stops.length; i++) {
      svg.append("<stop stop-color=\"").append(hex(colors[i])).append('"');
      attribute("stop-opacity", colors[i].getAlpha() / 255.0);
      attribute("offset", stops[i]);
      svg.append("/>");
    }
    svg.append("</linearGradient>");
  }

  private static String hex(Color color) {
    return new Rgba(color.getRGB()).hex();
  }

  private void attribute(String name, double value) {
    number(svg.append(' ').append(name).append("=\""), value);
    svg.append('"');
  }

  private static void outline(StringBuilder out, Shape shape, String rule) {
    PathIterator path = shape.getPathIterator(null);
    if (path.getWindingRule() == PathIterator.WIND_EVEN_ODD) {
      out.append(' ').append(rule).append("=\"evenodd\"");
    }
    out.append(" d=\"");
    double[] points = new double[6];
    for (; !path.isDone(); path.next()) {
      // Java numbers its segment types move, line, quadratic, cubic, close.
      int type = path.currentSegment(points);
      out.append("MLQCZ".charAt(type));
      int count = type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type);
      for (int i = 0; i < count; i++) {
        number(out.append(i > 0 ? " " : ""), points[i]);
      }
    }
    out.append('"');
  }

  /** To two decimals. Every element has a number, so the bound is kept here. */
  private static void number(StringBuilder out, double value) {
    if (out.length() > MAX_BYTES) {
      throw Problem.about(
          "format",
          ErrorCode.IMAGE_TOO_LARGE,
          "As SVG, this chart would be over " + (MAX_BYTES >> 20) + " MiB. Ask for png.");
    }
    long hundredths = Math.round(Math.abs(value) * 100);
    out.append(value < 0 ? "-" : "").append(hundredths / 100);
    if (hundredths % 100 != 0) {
      out.append(hundredths % 100 < 10 ? ".0" : ".").append(hundredths % 100);
    }
  }
}
