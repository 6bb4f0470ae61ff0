package dev.tintype.api.thumbor;

import dev.tintype.api.thumbor.ThumborCall.Unreadable;
import dev.tintype.api.thumbor.ThumborPlanBuilder.Effect;
import dev.tintype.api.thumbor.ThumborPlanBuilder.Paint;
import dev.tintype.api.thumbor.ThumborUrl.Edges;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.plan.CanvasLayout.Backdrop;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.imaging.steps.Pixelate;
import dev.tintype.imaging.steps.Sharpen;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the filters that change the resized picture. */
final class ThumborSteps {
  private static final double LEVELS_PER_PERCENT = 2.55;
  private static final int USUAL_BLOCK = 10;
  private static final double MAX_BLUR = 100;
  private static final double MAX_SHARPEN = 10;

  private static final Effect BLUR =
      new Effect(sigma -> new Blur(Math.min(sigma, MAX_BLUR)), Math::hypot, true);
  private static final Effect SHARPEN =
      new Effect(sigma -> new Sharpen(Math.min(sigma, MAX_SHARPEN)), Math::max, false);
  private static final Effect PIXELATE =
      new Effect(
          side -> new Pixelate((int) Math.min(Math.round(side), Integer.MAX_VALUE)),
          Math::max,
          true);

  private ThumborSteps() {}

  /** Null for any other filter. */
  static @Nullable Consumer<ThumborPlanBuilder> read(ThumborCall call, Edges padding) {
    return switch (call.name()) {
      case "rotate" -> step(ThumborPlanBuilder::rotate, rotation(call));
      case "proportion" -> step(ThumborPlanBuilder::proportion, proportion(call));
      case "upscale" -> ThumborPlanBuilder::upscale;
      case "crop" -> crop(call);
      case "fill" -> fill(call, padding);
      case "padding" -> padding(call);
      case "background_color" ->
          step((builder, paint) -> builder.flatten(call.name(), paint), paint(call));
      case "round_corner" -> corners(call);
      case "blur" -> effect(BLUR, blur(call));
      case "sharpen" -> effect(SHARPEN, sharpen(call));
      case "pixelate" -> effect(PIXELATE, call.count() == 0 ? USUAL_BLOCK : call.pixels(0));
      case "grayscale" -> ThumborPlanBuilder::grayscale;
      case "brightness" -> tint(ColorMatrix.linear(1, levels(call, 0)));
      case "contrast" ->
          tint(ColorMatrix.contrast(Math.pow(1 + call.number(0, -100, 100) / 100, 2)));
      case "saturation" -> tint(ColorMatrix.saturation(call.number(0, -100, 100)));
      case "invert" -> tint(ColorMatrix.linear(-1, 255));
      case "colorize" -> tint(colorize(call));
      case "rgb" ->
          tint(
              ColorMatrix.perChannel(
                  new double[] {1, 1, 1},
                  new double[] {levels(call, 0), levels(call, 1), levels(call, 2)}));
      default -> null;
    };
  }

  private static <T> Consumer<ThumborPlanBuilder> step(
      BiConsumer<ThumborPlanBuilder, T> change, T value) {
    return builder -> change.accept(builder, value);
  }

  private static Consumer<ThumborPlanBuilder> effect(Effect effect, double amount) {
    return builder -> builder.add(effect, amount);
  }

  private static Consumer<ThumborPlanBuilder> tint(ColorMatrix change) {
    return step(ThumborPlanBuilder::tint, change);
  }

  /** Anticlockwise. */
  private static Turn rotation(ThumborCall call) {
    int degrees = call.whole(0, -ThumborUrl.LARGEST, ThumborUrl.LARGEST);
    if (degrees % 90 != 0) {
      throw new Unreadable();
    }
    return new Turn(Math.floorMod(-degrees / 90, 4), false);
  }

  private static double proportion(ThumborCall call) {
    double given = call.number(0, 0, 100);
    if (given == 0) {
      throw new Unreadable();
    }
    return given > 1 ? given / 100 : given;
  }

  private static Consumer<ThumborPlanBuilder> crop(ThumborCall call) {
    double[] at =
        IntStream.range(0, 4).mapToDouble(i -> call.number(i, 0, ThumborUrl.LARGEST)).toArray();
    if (at[2] == 0 || at[3] == 0) {
      throw new Unreadable();
    }
    return builder -> builder.crop(at[0], at[1], at[2], at[3]);
  }

  private static Consumer<ThumborPlanBuilder> fill(ThumborCall call, Edges padding) {
    Paint paint = paint(call);
    boolean behind = call.flag(1, false);
    return builder -> builder.fill(paint, behind, padding);
  }

  private static Consumer<ThumborPlanBuilder> padding(ThumborCall call) {
    Paint paint = paint(call);
    int left = call.pixels(1);
    int top = call.count() > 2 ? call.pixels(2) : left;
    Edges by =
        call.count() > 4
            ? new Edges(left, top, call.pixels(3), call.pixels(4))
            : new Edges(left, top, left, top);
    return builder -> {
      builder.pad(call.name(), paint, by);
      builder.flatten(call.name(), paint);
    };
  }

  private static Paint paint(ThumborCall call) {
    return switch (call.text(0).toLowerCase(Locale.ROOT)) {
      case "auto" -> new Paint(Backdrop.AVERAGE, Rgba.TRANSPARENT);
      case "blur" -> new Paint(Backdrop.BLURRED, Rgba.TRANSPARENT);
      default -> new Paint(Backdrop.COLOR, call.color(0));
    };
  }

  /** thumbor's form has at least four arguments, and imagor's at most three. */
  private static Consumer<ThumborPlanBuilder> corners(ThumborCall call) {
    if (call.count() < 4) {
      int across = call.pixels(0);
      int down = call.count() > 1 ? call.pixels(1) : across;
      Rgba fill = call.count() > 2 ? call.color(2) : Rgba.TRANSPARENT;
      return builder -> builder.round(across, down, fill);
    }
    ThumborCall radii = new ThumborCall(call.name(), List.of(call.text(0).split("\\|", 2)));
    int across = radii.pixels(0);
    int down = radii.pixels(radii.count() - 1);
    Rgba color = Rgba.of(call.whole(1, 0, 255), call.whole(2, 0, 255), call.whole(3, 0, 255), 255);
    Rgba fill = call.flag(4, false) ? Rgba.TRANSPARENT : color;
    return builder -> builder.round(across, down, fill);
  }

  private static double blur(ThumborCall call) {
    double radius = call.number(0, 0, ThumborUrl.LARGEST);
    double sigma = call.count() > 1 ? call.number(1, 0, ThumborUrl.LARGEST) : 0;
    return sigma > 0 ? sigma : radius;
  }

  /** thumbor's wavelets have no counterpart, so an unsharp mask of their radius stands in. */
  private static double sharpen(ThumborCall call) {
    if (call.count() > 2) {
      return call.number(0, 0, 100) == 0 ? 0 : Math.max(0.5, call.number(1, 0, 100));
    }
    return 1 + 2 * call.number(call.count() > 1 ? 1 : 0, 0, 100);
  }

  private static double levels(ThumborCall call, int index) {
    return LEVELS_PER_PERCENT * call.number(index, -100, 100);
  }

  private static ColorMatrix colorize(ThumborCall call) {
    Rgba color = call.color(3);
    double[] offsets = {color.red(), color.green(), color.blue()};
    double[] gains = new double[3];
    for (int channel = 0; channel < gains.length; channel++) {
      double share = call.number(channel, 0, 100) / 100;
      gains[channel] = 1 - share;
      offsets[channel] *= share;
    }
    return ColorMatrix.perChannel(gains, offsets);
  }
}
