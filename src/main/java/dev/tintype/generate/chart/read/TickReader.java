package dev.tintype.generate.chart.read;

import dev.tintype.generate.chart.model.CalendarUnit;
import dev.tintype.generate.chart.model.ChartFunction;
import dev.tintype.generate.chart.model.GridStyle;
import dev.tintype.generate.chart.model.NumberStyle;
import dev.tintype.generate.chart.model.TickRules;
import dev.tintype.generate.chart.model.TimeTicks;
import java.time.DayOfWeek;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads an axis' ticks and their grid lines. */
final class TickReader {

  private TickReader() {}

  /**
   * @param format QuickChart's {@code tickFormat} plugin
   */
  static TickRules rules(ConfigOption ticks, ConfigOption format, boolean byLabel) {
    ChartFunction callback =
        ticks.get("callback").function().or(ticks.get("userCallback")::function).orElse(null);
    double least = Math.abs(ticks.get("minRotation").number(-90, 90, 0));
    ConfigOption weight = ticks.get("font.weight", "font.style", "fontStyle");
    return new TickRules(
        callback,
        byLabel || (callback != null && callback.asksForLabel()),
        numberStyle(ticks.get("format").or(format)),
        (int) ticks.get("maxTicksLimit", "count").number(2, Integer.MAX_VALUE, Integer.MAX_VALUE),
        (int) ticks.get("precision").number(0, 300, 300),
        least,
        Math.max(least, Math.abs(ticks.get("maxRotation").number(-90, 90, 90))),
        ticks.get("autoSkip").flag(true),
        weight.text().matches("bold(er)?|[6-9]00"),
        ticks.get("padding").number(0, 100, 0));
  }

  static TimeTicks time(ConfigOption axis) {
    ConfigOption time = axis.get("time");
    List<CalendarUnit> units = List.of(CalendarUnit.values());
    ConfigOption step = time.get("stepSize", "unitStepSize").or(axis.get("ticks.stepSize"));
    return new TimeTicks(
        time.get("unit").keyword(units).orElse(null),
        time.get("minUnit").keyword(units).orElse(CalendarUnit.MILLISECOND),
        (int) step.number(1, 100_000, 0),
        units.stream()
            .map(one -> time.get("displayFormats." + one.name().toLowerCase(Locale.ROOT)).text())
            .toList(),
        Set.of("true", "1").contains(time.get("isoWeekday").text())
            ? DayOfWeek.MONDAY
            : DayOfWeek.SUNDAY,
        Set.of("data", "labels").contains(axis.get("ticks.source").text()));
  }

  static GridStyle grid(ConfigOption axis) {
    ConfigOption grid = axis.get("grid", "gridLines");
    // No border and no tick marks are drawn, so asking for none is honoured.
    Stream.of(grid.get("drawBorder"), grid.get("drawTicks"), axis.get("border.display"))
        .filter(option -> option.peek().asText().equals("false"))
        .forEach(ConfigOption::take);
    ConfigOption width = grid.get("lineWidth");
    return new GridStyle(
        grid.get("color").colors(),
        grid.get("zeroLineColor").colors().stream().findFirst().orElse(null),
        width.peek().isArray() ? 1 : width.number(0, 50, 1),
        MarkReader.dash(grid.get("borderDash").or(axis.get("border.dash"))));
  }

  private static @Nullable NumberStyle numberStyle(ConfigOption format) {
    if (!format.peek().isObject()) {
      return null;
    }
    String style = format.get("style").text();
    ConfigOption currency = format.get("currency");
    String code = currency.text().toUpperCase(Locale.ROOT);
    if (!code.isEmpty()
        && Currency.getAvailableCurrencies().stream()
            .noneMatch(one -> one.getCurrencyCode().equals(code))) {
      throw currency.invalid("a code such as USD", currency.peek());
    }
    boolean compact = format.get("notation").text().equals("compact");
    int most = (int) format.get("maximumFractionDigits").number(0, 20, 20);
    int usual = style.equals("currency") && !compact ? 2 : 0;
    int least = (int) format.get("minimumFractionDigits").number(0, most, Math.min(usual, most));
    return new NumberStyle(
        format.get("locale").text(),
        style,
        code.isEmpty() ? "USD" : code,
        compact,
        format.get("useGrouping").flag(true),
        least,
        most < 20 ? most : Math.max(least, 3),
        format.get("prefix").take().asText("").endsWith(" ")
            ? format.get("prefix").text() + " "
            : format.get("prefix").text(),
        format.get("suffix").take().asText("").startsWith(" ")
            ? " " + format.get("suffix").text()
            : format.get("suffix").text());
  }
}
