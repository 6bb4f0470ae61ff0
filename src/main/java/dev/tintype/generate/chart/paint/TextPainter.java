package dev.tintype.generate.chart.paint;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.text.PlacedEmoji;
import dev.tintype.imaging.text.SetText;
import dev.tintype.imaging.text.Typeface;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Measures and draws lines of text in one size and color, with the fallback fonts. */
public final class TextPainter {
  // Nanoseconds, to set a line and each of its characters, and to outline a character.
  private static final double LINE = 10_000;
  private static final double CHARACTER = 2500;
  private static final double OUTLINE = 5000;

  // To decode an emoji's picture, and for each pixel that it covers.
  private static final double EMOJI = 2_000_000;
  private static final double EMOJI_PIXEL = 50;

  private final Canvas canvas;
  private final Typeface face;
  private final double size;
  private final Rgba color;
  private final Map<String, Double> widths = new HashMap<>();

  public TextPainter(Canvas canvas, Typeface face, double size, Rgba color) {
    this.canvas = canvas;
    this.face = face;
    this.size = size;
    this.color = color;
  }

  public double lineHeight() {
    return size * 1.3;
  }

  public double width(String text) {
    return widths.computeIfAbsent(text, this::measure);
  }

  private double measure(String line) {
    canvas.steps().spend(LINE + line.length() * CHARACTER);
    return Typeface.normalize(line).isEmpty()
        ? 0
        : new TextLayout(face.styleInColor(line).getIterator(), Typeface.CONTEXT).getAdvance()
            * size
            / Typeface.EM;
  }

  public double widest(List<String> texts) {
    return texts.stream().mapToDouble(this::width).max().orElse(0);
  }

  /** The text, cut short with an ellipsis if it is too wide. */
  public String fit(String text, double room) {
    if (width(text) <= room + 0.01) {
      return text;
    }
    List<String> letters = Typeface.graphemes(text);
    String best = "";
    int low = 1;
    int high = letters.size() - 1;
    while (low <= high) {
      int count = (low + high) / 2;
      String cut = String.join("", letters.subList(0, count)).stripTrailing() + "…";
      if (width(cut) <= room) {
        best = cut;
        low = count + 1;
      } else {
        high = count - 1;
      }
    }
    return best;
  }

  /** Breaks at spaces. The last line takes the rest, so a line may still be too wide. */
  public List<String> wrap(String text, double room, int maxLines) {
    if (width(text) <= room) {
      return List.of(text);
    }
    List<String> lines = new ArrayList<>();
    String line = "";
    for (String word : text.split(" ", -1)) {
      String longer = line.isEmpty() ? word : line + " " + word;
      if (!line.isEmpty() && lines.size() < maxLines - 1 && width(longer) > room) {
        lines.add(line);
        line = word;
      } else {
        line = longer;
      }
    }
    lines.add(line);
    return lines;
  }

  /**
   * @param y the middle of the line
   * @param anchor which part of the text stands at x: 0 for its left end, 1 for its right
   */
  public void draw(String text, double x, double y, double anchor) {
    draw(text, x, y, anchor, 0);
  }

  public void draw(String text, double x, double y, double anchor, double angle) {
    AffineTransform place = AffineTransform.getTranslateInstance(x, y);
    place.rotate(angle);
    place.translate(-width(text) * anchor, size * 0.36);
    double em = size * canvas.dpr();
    long emoji = text.codePoints().filter(TextPainter::mayBeEmoji).count();
    double width = width(text);
    canvas
        .steps()
        .add(
            LINE
                + text.length() * (OUTLINE + PaintCost.box(em / 2, em, 0))
                + emoji * (EMOJI + em * em * EMOJI_PIXEL),
            graphics -> {
              graphics.setColor(color.awt());
              if (emoji > 0 && !(graphics instanceof SvgGraphics)) {
                paintInColor(graphics, text, place);
              } else {
                // In one color, emoji may be wider than the pictures that were measured.
                Shape outline = face.outline(text);
                double scale = size / Typeface.EM;
                double across =
                    emoji > 0
                        ? Math.min(scale, width / Math.max(1, outline.getBounds2D().getMaxX()))
                        : scale;
                AffineTransform sized = new AffineTransform(place);
                sized.scale(across, scale);
                graphics.fill(sized.createTransformedShape(outline));
              }
            });
  }

  /** Digits count as emoji too, but are shown so only before a keycap. */
  private static boolean mayBeEmoji(int point) {
    return point == 0x20e3 || (point > 0x7f && Character.isEmoji(point));
  }

  /** Pictures are reduced to their size in the image's own pixels, so it draws in those. */
  private void paintInColor(Graphics2D graphics, String text, AffineTransform place) {
    double scale = size * canvas.dpr() / Typeface.EM;
    SetText set = face.set(text).transformed(AffineTransform.getScaleInstance(scale, scale));
    Graphics2D local = (Graphics2D) graphics.create();
    try {
      local.transform(place);
      local.scale(1 / canvas.dpr(), 1 / canvas.dpr());
      local.fill(set.letters());
      for (PlacedEmoji one : set.emoji()) {
        canvas.allowance().check();
        one.paint(local);
      }
    } finally {
      local.dispose();
    }
  }

  /** Lines centred on y, each cut to the room. */
  public void draw(List<String> lines, double room, double x, double y, double anchor) {
    for (int i = 0; i < lines.size(); i++) {
      draw(fit(lines.get(i), room), x, y + (i - (lines.size() - 1) / 2.0) * lineHeight(), anchor);
    }
  }
}
