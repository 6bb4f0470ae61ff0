package dev.tintype.generate.core;

import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.text.PlacedEmoji;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.util.Base64;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Writes a drawing as SVG. It holds numbers, colors and pictures of emoji: no font, and no caller's
 * text.
 */
public final class Svg {
  private Svg() {}

  static String of(Drawing drawing) {
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$s\" height=\"%2$s\" viewBox=\"0 0 %1$s %2$s\">"
                .formatted(drawing.size().width(), drawing.size().height()));
    for (Drawing.Fill fill : drawing.fills()) {
      if (fill.color().alpha() > 0) {
        append(svg, fill);
      }
    }
    if (!drawing.emoji().isEmpty()) {
      append(svg, drawing.emoji());
    }
    return svg.append("</svg>\n").toString();
  }

  /** One {@code path} element. */
  public static String path(Drawing.Fill fill) {
    StringBuilder element = new StringBuilder();
    append(element, fill);
    return element.toString();
  }

  private static void append(StringBuilder svg, Drawing.Fill fill) {
    PathIterator path = fill.shape().getPathIterator(null);
    svg.append("<path fill=\"").append(fill.color().hex()).append('"');
    if (!fill.color().isOpaque()) {
      svg.append(" fill-opacity=\"").append(number(fill.color().alpha() / 255.0)).append('"');
    }
    if (path.getWindingRule() == PathIterator.WIND_EVEN_ODD) {
      svg.append(" fill-rule=\"evenodd\"");
    }
    svg.append(" d=\"");
    double[] points = new double[6];
    for (; !path.isDone(); path.next()) {
      // Java numbers its segment types move, line, quadratic, cubic, close.
      int type = path.currentSegment(points);
      svg.append("MLQCZ".charAt(type));
      int count = type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type);
      for (int i = 0; i < count; i++) {
        svg.append(i > 0 ? " " : "").append(number(points[i]));
      }
    }
    svg.append("\"/>");
  }

  /** Each picture is held once, however often it is used. Older readers know only xlink's href. */
  private static void append(StringBuilder svg, List<PlacedEmoji> emoji) {
    svg.append("<g xmlns:xlink=\"http://www.w3.org/1999/xlink\">");
    Set<String> held = new HashSet<>();
    for (PlacedEmoji one : emoji) {
      byte[] png = one.emoji().png();
      // Named by content, so that drawings put into one page do not take each other's pictures.
      String id = "e" + Sha256.hex(png).substring(0, 12);
      Rectangle2D box = one.emoji().box();
      if (held.add(id)) {
        svg.append(
            "<defs><image id=\"%s\" x=\"%s\" y=\"%s\" width=\"%s\" height=\"%s\" xlink:href=\"data:image/png;base64,%s\"/></defs>"
                .formatted(
                    id,
                    number(box.getX()),
                    number(box.getY()),
                    number(box.getWidth()),
                    number(box.getHeight()),
                    Base64.getEncoder().encodeToString(png)));
      }
      svg.append(
          "<use xlink:href=\"#%s\" transform=\"translate(%s %s) scale(%s)\"/>"
              .formatted(
                  id,
                  number(one.place().getTranslateX()),
                  number(one.place().getTranslateY()),
                  (float) one.place().getScaleX()));
    }
    svg.append("</g>");
  }

  private static String number(double value) {
    long hundredths = Math.round(value * 100);
    return hundredths % 100 == 0
        ? Long.toString(hundredths / 100)
        : Double.toString(hundredths / 100.0);
  }
}
