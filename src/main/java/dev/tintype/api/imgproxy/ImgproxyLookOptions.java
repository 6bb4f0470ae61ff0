package dev.tintype.api.imgproxy;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.plan.Step;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.imaging.steps.Pixelate;
import dev.tintype.imaging.steps.Recolor;
import dev.tintype.imaging.steps.Sharpen;
import dev.tintype.imaging.steps.StepOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Reads the options for color, filters and watermarks. */
final class ImgproxyLookOptions {
  private static final int MAX_BLUR = 100;
  private static final int MAX_SHARPEN = 10;
  private static final int MAX_FACTOR = 1000;
  private static final Rgba MONOCHROME = new Rgba(0xffb3b3b3);

  private ImgproxyLookOptions() {}

  /** False if the option is of another kind. */
  static boolean apply(String name, ImgproxyArguments given, ImgproxyOptions to) {
    switch (name) {
      case "background" -> to.background = background(given).orElse(null);
      case "background_alpha" -> to.backgroundAlpha = given.oneTo(1).decimal(0, 0, 1, 1);
      case "blur" -> set(to, new Blur(Math.min(given.oneTo(1).amount(0, 0), MAX_BLUR)));
      case "sharpen" -> set(to, new Sharpen(Math.min(given.oneTo(1).amount(0, 0), MAX_SHARPEN)));
      case "pixelate" -> set(to, new Pixelate(given.oneTo(1).count(0, 0)));
      case "adjust" -> {
        to.brightness = given.atMost(3).decimal(0, -255, 255, to.brightness);
        to.contrast = given.decimal(1, 0, MAX_FACTOR, to.contrast);
        to.saturation = given.decimal(2, 0, MAX_FACTOR, to.saturation);
      }
      case "brightness" -> to.brightness = given.oneTo(1).decimal(0, -255, 255, 0);
      case "contrast" -> to.contrast = given.oneTo(1).decimal(0, 0, MAX_FACTOR, 1);
      case "saturation" -> to.saturation = given.oneTo(1).decimal(0, 0, MAX_FACTOR, 1);
      case "monochrome" -> to.monochrome = monochrome(given.oneTo(2));
      case "duotone" ->
          to.duotone =
              blend(
                  given.oneTo(3),
                  ramp(given.color(1).orElse(Rgba.BLACK), given.color(2).orElse(Rgba.WHITE)));
      case "colorize" -> {
        Rgba color = given.oneTo(3).color(1).orElse(Rgba.BLACK);
        to.colorize = blend(given, ramp(color, color));
      }
      case "watermark" -> watermark(given.atMost(5), to);
      case "watermark_url" -> to.markUrl = given.atMost(1).decoded(0);
      case "watermark_size" -> {
        to.markWidth = given.atMost(2).count(0, 0);
        to.markHeight = given.count(1, 0);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static void set(ImgproxyOptions to, Step step) {
    to.steps.put(step.getClass(), step);
  }

  static Plan.Effects effects(ImgproxyOptions options) {
    ColorMatrix colors = ColorMatrix.NONE;
    for (ColorMatrix step :
        List.of(
            ColorMatrix.linear(1, options.brightness),
            ColorMatrix.contrast(options.contrast),
            ColorMatrix.saturation(options.saturation),
            options.monochrome,
            options.duotone,
            options.colorize)) {
      colors = step.equals(ColorMatrix.NONE) ? colors : colors.then(step);
    }
    List<Step> steps = new ArrayList<>(options.steps.values());
    steps.add(new Recolor(colors));
    return StepOrder.arrange(steps);
  }

  private static Optional<Rgba> background(ImgproxyArguments given) {
    if (given.values().size() != 3) {
      return given.atMost(1).color(0);
    }
    return Optional.of(Rgba.of(level(given, 0), level(given, 1), level(given, 2), 255));
  }

  private static int level(ImgproxyArguments given, int index) {
    return (int) given.whole(index, 0, 255, 0);
  }

  /** Keeps each pixel's lightness, and gives it the color's hue. */
  private static ColorMatrix monochrome(ImgproxyArguments given) {
    Rgba color = given.color(1).orElse(MONOCHROME);
    double[] levels = levels(color);
    ColorMatrix grey = ColorMatrix.saturation(0);
    double lightness = IntStream.range(0, 3).mapToDouble(i -> grey.at(0, i) * levels[i]).sum();
    double[] gains = Arrays.stream(levels).map(level -> (level + 1) / (lightness + 1)).toArray();
    return blend(given, grey.then(ColorMatrix.perChannel(gains, new double[3])));
  }

  /** Black becomes one color and white another. */
  private static ColorMatrix ramp(Rgba dark, Rgba light) {
    double[] from = levels(dark);
    double[] to = levels(light);
    double[] gains = IntStream.range(0, 3).mapToDouble(i -> (to[i] - from[i]) / 255).toArray();
    return ColorMatrix.saturation(0).then(ColorMatrix.perChannel(gains, from));
  }

  private static double[] levels(Rgba color) {
    return new double[] {color.red(), color.green(), color.blue()};
  }

  /** As much of a change as the first argument says. */
  private static ColorMatrix blend(ImgproxyArguments given, ColorMatrix full) {
    double share = given.decimal(0, 0, 1, 0);
    return new ColorMatrix(
        IntStream.range(0, full.terms().size())
            .mapToObj(
                i -> share * full.terms().get(i) + (1 - share) * ColorMatrix.NONE.terms().get(i))
            .toList());
  }

  private static void watermark(ImgproxyArguments given, ImgproxyOptions to) {
    to.markOpacity = given.decimal(0, 0, 1, to.markOpacity);
    double x = given.offset(2, to.markGravity.across().offset());
    double y = given.offset(3, to.markGravity.down().offset());
    if (given.has(1)) {
      String position = given.text(1);
      to.markRepeats = position.equals("re") || position.equals("ch");
      to.markGravity = ImgproxyGravity.compass(given, to.markRepeats ? "ce" : position);
      if (position.equals("ch")) {
        to.ignored.add("watermark.ch");
      }
    }
    to.markGravity = to.markGravity.moved(x, y);
    to.markScale = given.amount(4, to.markScale);
  }
}
