package dev.tintype.generate.chart.model;

import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;

/** Numbers as a chart shows them. */
public final class NumberText {
  private static final MathContext DIGITS = new MathContext(14);
  private static final List<String> UNITS = List.of("M", "B", "T");

  private NumberText() {}

  /** Without the noise that adding up steps leaves. */
  static double rounded(double value) {
    return new BigDecimal(value, DIGITS).doubleValue();
  }

  public static String value(double value) {
    return plain(value, Math.abs(value));
  }

  /**
   * @param largest on the same axis, so that its ticks share a form
   */
  public static String tick(double value, double largest) {
    if (value != 0 && largest >= 1e6 && largest < 1e15) {
      int unit = (int) Math.log10(largest) / 3 - 2;
      String brief = plain(value / Math.pow(1000, unit + 2), 0);
      if (brief.length() <= 6) {
        return brief + UNITS.get(Math.min(unit, UNITS.size() - 1));
      }
    }
    return plain(value, largest);
  }

  /** Four digits are not grouped, since they are often years. */
  private static String plain(double value, double largest) {
    double size = Math.abs(value);
    boolean extreme = size >= 1e15 || (size > 0 && size < 1e-6);
    String pattern = extreme ? "0.######E0" : (largest >= 1e4 ? "#,##0" : "0") + ".############";
    return new DecimalFormat(pattern, DecimalFormatSymbols.getInstance(Locale.ROOT))
        .format(new BigDecimal(value, DIGITS))
        .replace('E', 'e')
        .replace('-', '−');
  }
}
