package dev.tintype.generate.barcode;

import com.google.zxing.common.BitMatrix;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.Drawing;
import dev.tintype.generate.core.EncoderAllowance;
import dev.tintype.generate.core.GeneratorOutput;
import dev.tintype.generate.core.Svg;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.awt.Graphics2D;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;

/** A symbol laid out in whole pixels. */
final class SymbolLayout {
  private interface Bar {
    void draw(int x, int y, int width, int height);
  }

  private static final int NANOS_A_MODULE = 200;
  private static final int NANOS_A_PIXEL = 4;

  private final BitMatrix modules;
  private final Style style;
  private final Size module;
  private final Size size;
  private final Point origin;
  private final Optional<Shape> text;

  SymbolLayout(BitMatrix upright, Style style, int maxSide) {
    this(upright, Optional.empty(), style, maxSide);
  }

  SymbolLayout(BitMatrix upright, Optional<Caption> caption, Style style, int maxSide) {
    this.style = style;
    modules = upright.clone();
    modules.rotate(90 * style.turns());
    module =
        style.turns() % 2 == 0
            ? new Size(style.barWidth(), style.barHeight())
            : new Size(style.barHeight(), style.barWidth());
    Rectangle bars =
        new Rectangle(
            upright.getWidth() * style.barWidth(), upright.getHeight() * style.barHeight());
    Rectangle whole =
        new Rectangle(bars.width, bars.height + caption.map(Caption::height).orElse(0));
    whole.grow(style.quietZone(), style.quietZone());
    // A digit beside the bars needs its room even without a quiet zone.
    caption.ifPresent(line -> whole.add(line.shape().getBounds()));
    AffineTransform place = AffineTransform.getQuadrantRotateInstance(-style.turns());
    Rectangle turned = place.createTransformedShape(whole).getBounds();
    place.preConcatenate(
        AffineTransform.getTranslateInstance(
            style.leftMargin() - turned.x, style.topMargin() - turned.y));
    origin = place.createTransformedShape(bars).getBounds().getLocation();
    text = caption.map(line -> place.createTransformedShape(line.shape()));
    size = new Size(turned.width + 2 * style.leftMargin(), turned.height + 2 * style.topMargin());
    if (size.longSide() > maxSide) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The barcode would be %s by %s pixels, and a side may have at most %s. Lower bar_width, bar_height or the margins."
              .formatted(size.width(), size.height(), maxSide));
    }
  }

  Size size() {
    return size;
  }

  /** About how long it takes to work out such a symbol and to draw it. */
  Duration time(GeneratorOutput output) {
    long count = (long) modules.getWidth() * modules.getHeight();
    return Duration.ofNanos(
        count * NANOS_A_MODULE + (output.isSvg() ? 0 : size.pixels() * NANOS_A_PIXEL));
  }

  Rendered render(GeneratorOutput output, Allowance allowance) {
    if (!output.isSvg()) {
      output.reserve(size, EncoderAllowance.expect(allowance, time(output)));
    }
    return encode(output, allowance);
  }

  /** For a caller that has reserved the memory. */
  Rendered encode(GeneratorOutput output, Allowance allowance) {
    return output.isSvg()
        ? output.svg(svg())
        : PrintDensity.add(output.raster(paint(), allowance), style.dpi());
  }

  private BufferedImage paint() {
    int type =
        style.background().isOpaque() ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB;
    BufferedImage image = new BufferedImage(size.width(), size.height(), type);
    Graphics2D graphics = image.createGraphics();
    graphics.setBackground(style.background().awt());
    graphics.clearRect(0, 0, size.width(), size.height());
    graphics.setColor(style.color().awt());
    eachBar(graphics::fillRect);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    text.ifPresent(graphics::fill);
    graphics.dispose();
    return image;
  }

  private String svg() {
    StringBuilder svg =
        new StringBuilder(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%5$s\" height=\"%6$s\" viewBox=\"0 0 %1$s %2$s\" shape-rendering=\"crispEdges\"><rect width=\"%1$s\" height=\"%2$s\" %3$s/><path %4$s d=\""
                .formatted(
                    size.width(),
                    size.height(),
                    fill(style.background()),
                    fill(style.color()),
                    length(size.width()),
                    length(size.height())));
    eachBar(
        (x, y, width, height) ->
            svg.append("M" + x + " " + y + "h" + width + "v" + height + "h-" + width + "z"));
    svg.append("\"/>");
    text.ifPresent(
        shape ->
            svg.append(
                "<g shape-rendering=\"auto\">"
                    + Svg.path(new Drawing.Fill(shape, style.color()))
                    + "</g>"));
    return svg.append("</svg>\n").toString();
  }

  private String length(int pixels) {
    return style.dpi() == 0
        ? Integer.toString(pixels)
        : String.format(Locale.ROOT, "%.4fin", (double) pixels / style.dpi());
  }

  private static String fill(Rgba color) {
    String fill = "fill=\"" + color.hex() + "\"";
    return color.isOpaque()
        ? fill
        : fill + String.format(Locale.ROOT, " fill-opacity=\"%.3f\"", color.alpha() / 255.0);
  }

  /** Dark modules, merged into runs along the reading direction. */
  private void eachBar(Bar bar) {
    boolean across = style.turns() % 2 == 0;
    int lines = across ? modules.getHeight() : modules.getWidth();
    int length = across ? modules.getWidth() : modules.getHeight();
    for (int line = 0; line < lines; line++) {
      int run = 0;
      for (int at = 0; at <= length; at++) {
        if (at < length && (across ? modules.get(at, line) : modules.get(line, at))) {
          run++;
        } else if (run > 0) {
          bar.draw(
              origin.x + (across ? at - run : line) * module.width(),
              origin.y + (across ? line : at - run) * module.height(),
              (across ? run : 1) * module.width(),
              (across ? 1 : run) * module.height());
          run = 0;
        }
      }
    }
  }
}
