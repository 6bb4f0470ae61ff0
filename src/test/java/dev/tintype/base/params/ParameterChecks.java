package dev.tintype.base.params;

import static dev.tintype.Fuzzing.mayRefuse;
import static dev.tintype.Fuzzing.require;

import dev.tintype.Fuzzing;
import dev.tintype.Fuzzing.TextParser;
import dev.tintype.images.catalog.Labels;
import java.util.List;
import java.util.Optional;

/** What must hold for any query, escaped text and color. */
public final class ParameterChecks {
  public static final TextParser QUERY =
      new TextParser(
          ParameterChecks::query,
          List.of("w=10&dpr=1.5&bold=yes&bg=%23f80&title=a+b&filename=c%2Fd.png&utm=1"),
          "& = % + %00 %20 %C3%A9 %F0%9F%98%80 %ED%A0%80 %E2%80%AE 2147483648 1e9 NaN -0 .5");
  public static final TextParser URL_TEXT =
      new TextParser(ParameterChecks::urlText, List.of("a%20b+%C3%A9*"), "%2B %25");
  public static final TextParser COLOR =
      new TextParser(
          text -> Colors.parse(Fuzzing.typed(text)).ifPresent(Rgba::awt),
          List.of("#ff880080", "f80", "Dark Red", "1,2,3", "rgba(1,2,3,0.5)"),
          "rgb( rgba( hsl( transparent 255 256");

  private ParameterChecks() {}

  private static void query(String query) {
    Parameters given = Parameters.parse(query);
    mayRefuse(() -> given.integer("w", 1, 99).ifPresent(w -> require(w >= 1 && w <= 99, "w", w)));
    mayRefuse(() -> given.decimal("dpr", 1, 4).ifPresent(d -> require(d >= 1 && d <= 4, "dpr", d)));
    mayRefuse(() -> given.flag("bold"));
    mayRefuse(() -> given.color("bg"));
    mayRefuse(() -> Labels.read(given));
    given.ignored();
  }

  private static void urlText(String raw) {
    String text = Fuzzing.typed(raw);
    for (boolean plusIsSpace : List.of(false, true)) {
      UrlText.decode(raw, plusIsSpace);
      require(
          UrlText.decode(UrlText.encode(text), plusIsSpace).equals(Optional.of(text)),
          "escaping loses text",
          text);
    }
  }
}
