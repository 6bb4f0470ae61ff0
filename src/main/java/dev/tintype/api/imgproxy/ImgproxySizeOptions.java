package dev.tintype.api.imgproxy;

import dev.tintype.api.imgproxy.ImgproxyOptions.Extension;
import dev.tintype.api.imgproxy.ImgproxyOptions.Resizing;
import dev.tintype.images.spec.Trim;
import java.util.Objects;

/** Reads the options that decide which pixels are taken, and the result's size. */
final class ImgproxySizeOptions {
  private ImgproxySizeOptions() {}

  /** False if the option is of another kind. */
  static boolean apply(String name, ImgproxyArguments given, ImgproxyOptions to) {
    switch (name) {
      case "resize" -> {
        to.resizing = given.atMost(8).has(0) ? resizing(given) : to.resizing;
        size(given.from(1), to);
      }
      case "size" -> size(given.atMost(7), to);
      case "resizing_type" -> to.resizing = resizing(given.oneTo(1));
      case "width" -> to.width = given.oneTo(1).count(0, 0);
      case "height" -> to.height = given.oneTo(1).count(0, 0);
      case "min-width" -> to.minWidth = given.oneTo(1).count(0, 0);
      case "min-height" -> to.minHeight = given.oneTo(1).count(0, 0);
      case "zoom" -> {
        to.zoomAcross = given.oneTo(2).factor(0, 1);
        to.zoomDown = given.factor(1, to.zoomAcross);
      }
      case "dpr" -> to.dpr = given.oneTo(1).factor(0, 1);
      case "enlarge" -> to.enlarge = given.atMost(1).flag(0);
      case "extend" -> to.extend = extension(given, to.extend);
      case "extend_aspect_ratio" -> to.extendToRatio = extension(given, to.extendToRatio);
      case "gravity" -> to.gravity = gravity(given, to.gravity, to);
      case "crop" -> crop(given, to);
      case "crop_aspect_ratio" -> {
        to.cropRatio = given.oneTo(2).amount(0, 0);
        to.cropRatioEnlarges = given.flag(1);
      }
      case "trim" ->
          to.trim =
              new Trim(
                  given.oneTo(4).amount(0, 0),
                  given.color(1).orElse(null),
                  false,
                  given.flag(2),
                  given.flag(3));
      case "padding" -> padding(given.atMost(4), to);
      case "rotate" -> {
        long degrees = given.oneTo(1).whole(0, Integer.MIN_VALUE, Integer.MAX_VALUE, 0);
        if (degrees % 90 != 0) {
          throw given.wrong(0, "a multiple of 90");
        }
        to.quarterTurns = Math.floorMod(degrees / 90, 4);
      }
      case "flip" -> {
        to.flipAcross = given.atMost(2).flag(0, to.flipAcross);
        to.flipDown = given.flag(1, to.flipDown);
      }
      default -> {
        return false;
      }
    }
    return true;
  }

  private static Resizing resizing(ImgproxyArguments given) {
    return switch (given.text(0)) {
      case "fit" -> Resizing.FIT;
      case "fill" -> Resizing.FILL;
      case "fill-down" -> Resizing.FILL_DOWN;
      case "force" -> Resizing.FORCE;
      case "auto" -> Resizing.AUTO;
      default -> throw given.wrong(0, "fit, fill, fill-down, force or auto");
    };
  }

  private static void size(ImgproxyArguments given, ImgproxyOptions to) {
    to.width = given.count(0, to.width);
    to.height = given.count(1, to.height);
    to.enlarge = given.flag(2, to.enlarge);
    to.extend = extension(given.from(3), to.extend);
  }

  private static Extension extension(ImgproxyArguments given, Extension before) {
    ImgproxyGravity gravity =
        given.atMost(4).has(1) ? before.gravity().changedBy(given.from(1)) : before.gravity();
    if (gravity.isSmart()) {
      throw given.invalid("any gravity but sm");
    }
    return new Extension(given.flag(0, before.on()), gravity);
  }

  private static ImgproxyGravity gravity(
      ImgproxyArguments given, ImgproxyGravity before, ImgproxyOptions to) {
    if (given.text(0).equals("obj") || given.text(0).equals("objw")) {
      to.ignored.add("gravity");
      return ImgproxyGravity.SMART;
    }
    return before.changedBy(given);
  }

  private static void crop(ImgproxyArguments given, ImgproxyOptions to) {
    to.cropWidth = given.amount(0, to.cropWidth);
    to.cropHeight = given.amount(1, to.cropHeight);
    if (given.has(2)) {
      to.cropGravity =
          gravity(
              given.from(2),
              Objects.requireNonNullElse(to.cropGravity, ImgproxyGravity.CENTRE),
              to);
    } else {
      given.atMost(5);
    }
  }

  private static void padding(ImgproxyArguments given, ImgproxyOptions to) {
    to.padTop = given.count(0, to.padTop);
    to.padRight = given.count(1, given.count(0, to.padRight));
    to.padBottom = given.count(2, given.count(0, to.padBottom));
    to.padLeft = given.count(3, given.count(1, given.count(0, to.padLeft)));
  }
}
