package dev.tintype.generate.chart.model;

import java.math.RoundingMode;
import java.text.NumberFormat;
import java.util.Currency;
import java.util.Locale;

/** The usual options of {@code Intl.NumberFormat}, with a prefix and a suffix. */
public record NumberStyle(
    String locale,
    String style,
    String currency,
    boolean compact,
    boolean grouped,
    int minDecimals,
    int maxDecimals,
    String prefix,
    String suffix) {

  String write(double value) {
    Locale language = locale.isEmpty() ? Locale.US : Locale.forLanguageTag(locale);
    boolean money = style.equals("currency");
    NumberFormat format;
    if (compact) {
      format = NumberFormat.getCompactNumberInstance(language, NumberFormat.Style.SHORT);
    } else if (money) {
      format = NumberFormat.getCurrencyInstance(language);
      format.setCurrency(Currency.getInstance(currency));
    } else {
      format =
          style.equals("percent")
              ? NumberFormat.getPercentInstance(language)
              : NumberFormat.getNumberInstance(language);
    }
    format.setGroupingUsed(grouped);
    format.setRoundingMode(RoundingMode.HALF_UP);
    format.setMaximumFractionDigits(maxDecimals);
    format.setMinimumFractionDigits(minDecimals);
    String sign = compact && money ? Currency.getInstance(currency).getSymbol(language) : "";
    return prefix + sign + format.format(value) + suffix;
  }
}
