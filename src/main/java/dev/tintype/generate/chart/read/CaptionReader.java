package dev.tintype.generate.chart.read;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.model.Chart.Caption;
import dev.tintype.generate.chart.model.Chart.Side;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads titles, and the looks of legends and tick labels. */
final class CaptionReader {
  private static final List<Side> ABOVE_OR_BELOW = List.of(Side.TOP, Side.BOTTOM);

  private CaptionReader() {}

  /** A title with text is shown unless it says otherwise. */
  static Caption title(ConfigOption title, double size) {
    ConfigOption text = title.peek().isTextual() ? title : title.get("text", "labelString");
    List<String> lines =
        text.items(10).stream().map(ConfigOption::text).filter(line -> !line.isEmpty()).toList();
    return new Caption(
        title.get("display").flag(true) && !lines.isEmpty(),
        lines,
        title.get("position").keyword(ABOVE_OR_BELOW).orElse(Side.TOP),
        fontSize(title, "", size),
        fontColor(title, ""),
        bold(title, ""));
  }

  /**
   * @param font the path to the font's options
   */
  static Caption caption(ConfigOption caption, String font, boolean shown, List<Side> sides) {
    ConfigOption display = caption.peek().isBoolean() ? caption : caption.get("display");
    return new Caption(
        display.flag(shown),
        List.of(),
        caption.get("position").keyword(sides).orElse(Side.TOP),
        fontSize(caption, font, 12),
        fontColor(caption, font),
        bold(caption, font));
  }

  private static double fontSize(ConfigOption text, String path, double otherwise) {
    return FontReader.size(text.get(path + "font.size", path + "fontSize"), otherwise);
  }

  private static @Nullable Boolean bold(ConfigOption text, String path) {
    return FontReader.bold(text.get(path + "font.weight", path + "fontStyle", path + "font.style"));
  }

  private static @Nullable Rgba fontColor(ConfigOption text, String path) {
    return text.get(path + "color", path + "fontColor").firstColor();
  }
}
