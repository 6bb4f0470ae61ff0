package dev.tintype.images.spec;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.CanvasLayout;
import java.util.Arrays;
import java.util.Optional;

/** The parameters {@code pad} and {@code radius}, in device pixels. */
record PaddingAndRadius(int top, int right, int bottom, int left, int radius) {
  static PaddingAndRadius read(Parameters parameters, double dpr, int maxSide) {
    int[] pad =
        parameters
            .value(
                "pad",
                text -> sides(text, dpr, maxSide),
                () ->
                    "one to four whole numbers, each at most "
                        + maxSide
                        + " once multiplied by dpr")
            .orElse(new int[] {0});
    int radius =
        parameters
            .value("radius", text -> radius(text, dpr), () -> "a whole number of pixels, or max")
            .orElse(0);
    int right = pad[pad.length > 1 ? 1 : 0];
    return new PaddingAndRadius(
        pad[0], right, pad[pad.length > 2 ? 2 : 0], pad.length > 3 ? pad[3] : right, radius);
  }

  private static Optional<int[]> sides(String text, double dpr, int maxSide) {
    return Optional.of(text)
        .filter(given -> given.matches("\\d{1,8}(( *, *| +)\\d{1,8}){0,3}"))
        .map(given -> Arrays.stream(given.split("[ ,]+")).mapToInt(n -> scaled(n, dpr)).toArray())
        .filter(sides -> Arrays.stream(sides).allMatch(side -> side <= maxSide));
  }

  private static Optional<Integer> radius(String text, double dpr) {
    if (text.equalsIgnoreCase("max")) {
      return Optional.of(Integer.MAX_VALUE);
    }
    return text.matches("\\d{1,8}") ? Optional.of(scaled(text, dpr)) : Optional.empty();
  }

  private static int scaled(String digits, double dpr) {
    return (int) Math.round(Integer.parseInt(digits) * dpr);
  }

  /** The longest side that leaves room for the padding. */
  int room(int maxSide) {
    return Math.max(1, maxSide - Math.max(left + right, top + bottom));
  }

  Size around(Size box) {
    return new Size(box.width() + left + right, box.height() + top + bottom);
  }

  /** For a picture in the middle of the box. Corners stay circular, however large. */
  CanvasLayout layout(Size picture, Size box) {
    CanvasLayout centred = CanvasLayout.centred(picture, box);
    Size canvas = around(box);
    int fitted = Math.min(radius, Math.ceilDiv(Math.min(canvas.width(), canvas.height()), 2));
    return new CanvasLayout(
        left + centred.left(),
        top + centred.top(),
        CanvasLayout.Backdrop.COLOR,
        false,
        CanvasLayout.Corners.within(canvas, fitted, fitted, Rgba.TRANSPARENT));
  }
}
