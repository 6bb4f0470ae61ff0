package dev.tintype.generate.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.chart.layout.ChartLayout;
import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.ChartSpec;
import dev.tintype.generate.chart.paint.ChartPainter;
import dev.tintype.generate.chart.paint.DrawList;
import dev.tintype.generate.chart.paint.SvgDocument;
import dev.tintype.generate.chart.read.ChartJson;
import dev.tintype.generate.chart.read.ChartReader;
import dev.tintype.generate.chart.read.ConfigOption;
import dev.tintype.generate.chart.script.StepBudget;
import dev.tintype.generate.core.EncoderAllowance;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.GeneratorOutput;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Locale;

/** {@code /v1/chart}, and {@code /chart} with QuickChart's defaults. */
public final class ChartGenerator implements Generator<ChartSpec> {
  private static final int MAX_BODY = 8 << 20;
  private static final int MAX_TTL = 365 * 24 * 3600;

  /** For a chart's code. Anyone may send a URL, so its constants get few. */
  private static final int STEPS = 5_000_000;

  private static final int STEPS_OF_A_URL = 100_000;

  /** Each parameter, followed by QuickChart's names for it. */
  private static final List<List<String>> NAMES =
      List.of(
          List.of("c", "chart"),
          List.of("w", "width"),
          List.of("h", "height"),
          List.of("dpr", "devicePixelRatio"),
          List.of("bg", "backgroundColor", "bkg"),
          List.of("format", "f"),
          List.of("version", "v"),
          List.of("encoding"),
          List.of("ttl"));

  private final Fonts fonts;
  private final int maxSide;

  public ChartGenerator(Fonts fonts, int maxSide) {
    this.fonts = fonts;
    this.maxSide = maxSide;
  }

  @Override
  public String kind() {
    return "chart";
  }

  @Override
  public List<String> paths() {
    return List.of("/v1/chart", "/chart");
  }

  @Override
  public boolean drawsSvg() {
    return true;
  }

  @Override
  public int maxBody() {
    return MAX_BODY;
  }

  /** A few characters of code can make thousands of values. */
  @Override
  public boolean readsShortUrlsQuickly() {
    return false;
  }

  @Override
  public ChartSpec read(GeneratorInput input) {
    return StepBudget.sharing(input.body().length > 0 ? STEPS : STEPS_OF_A_URL, () -> spec(input));
  }

  private ChartSpec spec(GeneratorInput input) {
    Parameters parameters = input.parameters();
    for (List<String> names : NAMES) {
      for (String alias : names.subList(1, names.size())) {
        parameters
            .text(alias.toLowerCase(Locale.ROOT))
            .ifPresent(value -> parameters.setDefault(names.getFirst(), value));
      }
    }
    String text =
        input
            .textOrBody("c")
            .orElseThrow(
                () -> Problem.invalid("c", "Give a Chart.js configuration as c or as the body."));
    ConfigOption config =
        new ConfigOption(
            ChartJson.parse(input.body().length > 0 ? text : decode(text, parameters)));
    List<String> ignored = new ArrayList<>();
    if (config.get("chart", "c").isGiven()) {
      ConfigOption envelope = config;
      config = open(envelope, parameters);
      ignored.addAll(envelope.unread());
    }
    boolean quickChart = input.path().startsWith("/chart");
    if (quickChart) {
      // QuickChart draws such charts, so its callers do not know of their mistakes.
      config = config.forgiving();
    }
    boolean version2 = parameters.text("version").orElse(quickChart ? "2" : "3").startsWith("2");
    Chart chart = ChartReader.read(config, version2, quickChart);
    ignored.addAll(config.unread());
    Size size =
        new Size(
            parameters.integer("w", 1, maxSide).orElse(Math.min(500, maxSide)),
            parameters.integer("h", 1, maxSide).orElse(Math.min(300, maxSide)));
    return new ChartSpec(
        chart,
        size,
        dpr(parameters, size, quickChart ? 2 : 1),
        parameters.color("bg").orElse(quickChart ? Rgba.TRANSPARENT : Rgba.WHITE),
        Duration.ofSeconds(parameters.integer("ttl", 0, MAX_TTL).orElse(0)),
        ignored);
  }

  private double dpr(Parameters parameters, Size size, double usual) {
    double most = (double) maxSide / size.longSide();
    double dpr = parameters.decimal("dpr", 1, 4).orElse(Math.min(usual, most));
    if (dpr > most) {
      throw Problem.invalid("dpr", "w and h times dpr may be at most " + maxSide + ".");
    }
    return dpr;
  }

  /** Takes the chart from QuickChart's envelope, whose other fields yield to the query. */
  private static ConfigOption open(ConfigOption envelope, Parameters parameters) {
    for (List<String> names : NAMES.subList(1, NAMES.size())) {
      ConfigOption field = envelope.get(names.toArray(String[]::new));
      if (field.isGiven()) {
        parameters.setDefault(names.getFirst(), field.text());
      }
    }
    ConfigOption field = envelope.get("chart", "c");
    JsonNode chart = field.take();
    if (!chart.isTextual() && !chart.isObject()) {
      throw field.invalid("an object, or one in a string", chart);
    }
    return new ConfigOption(
        chart.isObject() ? chart : ChartJson.parse(decode(chart.asText(), parameters)));
  }

  private static String decode(String text, Parameters parameters) {
    String encoding = parameters.text("encoding").orElse("url");
    if (encoding.equalsIgnoreCase("url")) {
      return text;
    }
    if (!encoding.equalsIgnoreCase("base64")) {
      throw parameters.invalid("encoding", "url or base64");
    }
    try {
      // A plus sign that was not escaped arrives as a space.
      String standard = text.replace(' ', '+').replace('-', '+').replace('_', '/');
      return new String(Base64.getDecoder().decode(standard), UTF_8);
    } catch (IllegalArgumentException e) {
      throw Problem.invalid("c", "With encoding=base64, the chart must be base64.");
    }
  }

  @Override
  public Rendered render(ChartSpec spec, GeneratorOutput output, Allowance allowance) {
    return StepBudget.sharing(STEPS, () -> draw(spec, output, allowance));
  }

  private Rendered draw(ChartSpec spec, GeneratorOutput output, Allowance allowance) {
    DrawList steps = ChartLayout.layOut(spec, fonts, allowance);
    if (output.isSvg()) {
      allowance.reserveHeap(SvgDocument.MAX_HEAP, SvgDocument.MAX_HEAP);
      return output.svg(ChartPainter.svg(spec, steps));
    }
    output.reserve(
        spec.size().scaled(spec.dpr()), EncoderAllowance.expect(allowance, steps.time()));
    return output.raster(ChartPainter.paint(spec, steps), allowance);
  }
}
