package dev.tintype.images.spec;

import dev.tintype.base.params.Booleans;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.QuarterTurns;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.PageNumbers;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.imaging.steps.Pixelate;
import dev.tintype.imaging.steps.Recolor;
import dev.tintype.imaging.steps.RemoveColor;
import dev.tintype.imaging.steps.Sharpen;
import dev.tintype.imaging.steps.StepOrder;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the rendering parameters, presets included. */
public final class RenderSpecReader {
  private static final int MAX_BLUR = 100;
  private static final int MAX_SHARPEN = 10;
  private static final int MAX_BLOCK = 10_000;
  private static final int MAX_FACTOR = 10;
  private static final double USUAL_THRESHOLD = 10;
  private static final Pattern CROP =
      Pattern.compile("(\\d{1,9}),(\\d{1,9}),0*([1-9]\\d{0,8}),0*([1-9]\\d{0,8})");

  private enum Flip {
    NONE,
    HORIZONTAL,
    VERTICAL,
    BOTH
  }

  private enum Metadata {
    NONE,
    COPYRIGHT
  }

  private final RenderSettings settings;

  public RenderSpecReader(RenderSettings settings) {
    this.settings = settings;
  }

  /** A preset gives defaults: parameters beside it win, except against its watermark. */
  public RenderSpec read(Parameters parameters) {
    parameters
        .value(
            "preset",
            name ->
                Optional.ofNullable(
                    settings.presets().get(name.toLowerCase(Locale.ROOT).replace('-', '_'))),
            () -> "one of " + String.join(", ", settings.presets().keySet()))
        .ifPresent(query -> apply(Parameters.parse(query), parameters));
    return readWithoutPreset(parameters);
  }

  private static void apply(Parameters preset, Parameters parameters) {
    parameters.fillFrom(preset);
    if (WatermarkParameters.read(preset).isPresent()) {
      WatermarkParameters.NAMES.forEach(name -> parameters.takeFrom(preset, name));
      // A wide corner would cut the mark away.
      parameters.takeFrom(preset, "radius");
    }
  }

  RenderSpec readWithoutPreset(Parameters parameters) {
    Rgba background = parameters.color("bg").orElse(Rgba.WHITE);
    double dpr = parameters.decimal("dpr", 1, 4).orElse(1.0);
    Geometry geometry =
        new Geometry(
            box(parameters, dpr),
            parameters
                .value(
                    "crop", RenderSpecReader::crop, () -> "x,y,w,h in pixels, with w and h above 0")
                .orElse(null),
            turn(parameters),
            effects(parameters),
            PaddingAndRadius.read(parameters, dpr, settings.maxOutputSide()),
            background);
    return new RenderSpec(
        geometry,
        trim(parameters).orElse(null),
        parameters.flag("animated").orElse(true),
        background,
        WatermarkParameters.read(parameters).orElse(null),
        parameters.keyword("metadata", Metadata.class).orElse(Metadata.NONE) == Metadata.COPYRIGHT,
        parameters.integer("page", 1, PageNumbers.MAX).orElse(1),
        new RenderSpec.FixedOutput(OutputSpec.read(parameters)));
  }

  private static Plan.Effects effects(Parameters parameters) {
    return StepOrder.arrange(
        new Blur(parameters.decimal("blur", 0, MAX_BLUR).orElse(0.0)),
        new Sharpen(parameters.decimal("sharpen", 0, MAX_SHARPEN).orElse(0.0)),
        new Pixelate(parameters.integer("pixelate", 0, MAX_BLOCK).orElse(0)),
        new Recolor(colors(parameters)),
        new RemoveColor(parameters.flag("grayscale").orElse(false)));
  }

  private static ColorMatrix colors(Parameters parameters) {
    return ColorMatrix.linear(factor(parameters, "brightness"), 0)
        .then(ColorMatrix.contrast(factor(parameters, "contrast")))
        .then(ColorMatrix.saturation(factor(parameters, "saturation")));
  }

  private static double factor(Parameters parameters, String name) {
    return parameters.decimal(name, 0, MAX_FACTOR).orElse(1.0);
  }

  private static Optional<Trim> trim(Parameters parameters) {
    Optional<Boolean> flag = parameters.text("trim").flatMap(Booleans::parse);
    Optional<Double> threshold =
        flag.isPresent()
            ? flag.filter(on -> on).map(_ -> USUAL_THRESHOLD)
            : parameters.value(
                "trim",
                text -> Parameters.parseDecimal(text).filter(level -> level >= 0 && level <= 255),
                () -> "true, false or a threshold up to 255");
    return threshold.map(level -> new Trim(level, null, false, false, false));
  }

  private Geometry.Box box(Parameters parameters, double dpr) {
    return new Geometry.Box(
        side(parameters, "w", dpr),
        side(parameters, "h", dpr),
        parameters.keyword("fit", Fit.class).orElse(Fit.INSIDE),
        parameters.flag("enlarge").orElse(false),
        parameters.value("gravity", Gravity::parse, () -> Gravity.EXPECTED).orElse(Gravity.CENTER));
  }

  private int side(Parameters parameters, String name, double dpr) {
    int max = settings.maxOutputSide();
    long side = Math.round(parameters.integer(name, 1, max).orElse(0) * dpr);
    if (side > max) {
      throw parameters.invalid(name, "at most " + max + " once multiplied by dpr");
    }
    return (int) side;
  }

  private static Optional<Region> crop(String text) {
    Matcher crop = CROP.matcher(text.replace(" ", ""));
    return crop.matches()
        ? Optional.of(
            new Region(
                Integer.parseInt(crop.group(1)),
                Integer.parseInt(crop.group(2)),
                Integer.parseInt(crop.group(3)),
                Integer.parseInt(crop.group(4))))
        : Optional.empty();
  }

  private static Turn turn(Parameters parameters) {
    Turn rotation = new Turn(QuarterTurns.read(parameters), false);
    return switch (parameters.keyword("flip", Flip.class).orElse(Flip.NONE)) {
      case NONE -> rotation;
      case HORIZONTAL -> rotation.then(Turn.FLIP_HORIZONTAL);
      case VERTICAL -> rotation.then(Turn.FLIP_VERTICAL);
      case BOTH -> rotation.then(Turn.FLIP_HORIZONTAL).then(Turn.FLIP_VERTICAL);
    };
  }
}
