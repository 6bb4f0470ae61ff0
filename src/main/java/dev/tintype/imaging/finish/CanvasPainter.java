package dev.tintype.imaging.finish;

import dev.tintype.imaging.format.ArgbPixels;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import java.util.Arrays;

/** Backdrops, overlays and corners. The work of each is bounded by the canvas alone. */
public final class CanvasPainter {
  private CanvasPainter() {}

  /** A new canvas with the picture on it. */
  public static ArgbPixels place(ArgbPixels picture, Plan plan) {
    CanvasLayout layout = plan.layout();
    Size size = picture.size();
    int[] pixels = new int[Math.toIntExact(plan.canvas().pixels())];
    ArgbPixels canvas = new ArgbPixels(pixels, plan.canvas());
    switch (layout.backdrop()) {
      case COLOR -> Arrays.fill(pixels, plan.padding().argb());
      case AVERAGE -> Arrays.fill(pixels, average(picture));
      case BLURRED -> BlurredBackdrop.fill(canvas, picture);
    }
    for (int y = 0; y < size.height(); y++) {
      int at = (layout.top() + y) * plan.canvas().width() + layout.left();
      for (int x = 0; x < size.width(); x++, at++) {
        int argb = picture.values()[y * size.width() + x];
        pixels[at] = layout.flattens() ? ArgbPixels.over(argb, pixels[at], 1) : argb;
      }
    }
    return canvas;
  }

  /** Opaque; white if nothing shows. */
  private static int average(ArgbPixels picture) {
    double[] mean = picture.mean(0, 0, picture.size().width(), picture.size().height());
    double alpha = mean[3];
    Arrays.setAll(mean, c -> mean[c] * 255 / alpha);
    return alpha == 0 ? 0xffffffff : ArgbPixels.pack(mean);
  }

  /**
   * A mark that is larger than its step is cut off where the next begins.
   *
   * @param mark the overlay's image at its final size
   */
  public static ArgbPixels lay(ArgbPixels canvas, ArgbPixels mark, Overlay overlay) {
    int width = canvas.size().width();
    int[] pixels = canvas.values();
    int[] columns = new int[width];
    Arrays.setAll(
        columns, x -> inMark(x, overlay.place().x(), overlay.step().width(), mark.size().width()));
    for (int y = 0; y < canvas.size().height(); y++) {
      int row = inMark(y, overlay.place().y(), overlay.step().height(), mark.size().height());
      for (int x = 0; row >= 0 && x < width; x++) {
        if (columns[x] >= 0) {
          int argb = mark.values()[row * mark.size().width() + columns[x]];
          pixels[y * width + x] = ArgbPixels.over(argb, pixels[y * width + x], overlay.opacity());
        }
      }
    }
    return canvas;
  }

  /** Which of the mark's lines falls on this line of the canvas; -1 for none. */
  private static int inMark(long line, int start, int step, int length) {
    long offset = step > 0 ? Math.floorMod(line - start, step) : line - start;
    return offset >= 0 && offset < length ? (int) offset : -1;
  }

  public static ArgbPixels round(ArgbPixels canvas, CanvasLayout.Corners corners) {
    int width = canvas.size().width();
    int height = canvas.size().height();
    double across = Math.min(corners.across(), width / 2.0);
    double down = Math.min(corners.down(), height / 2.0);
    int[] pixels = canvas.values();
    for (int y = 0; y < height; y++) {
      double v = 1 - (Math.min(y, height - 1 - y) + 0.5) / down;
      for (int x = 0; v > 0 && x < width; x++) {
        double u = 1 - (Math.min(x, width - 1 - x) + 0.5) / across;
        double kept = u > 0 ? coverage(u, v, across, down) : 1;
        if (kept < 1) {
          int at = y * width + x;
          pixels[at] = ArgbPixels.mix(pixels[at], kept, corners.fill().argb(), 1 - kept);
        }
      }
    }
    return canvas;
  }

  /** By the distance in pixels to the ellipse, on which {@code u} and {@code v} have length 1. */
  private static double coverage(double u, double v, double across, double down) {
    double length = Math.sqrt(u * u + v * v);
    double slope = Math.sqrt(u * u / (across * across) + v * v / (down * down)) / length;
    return Math.clamp(0.5 - (length - 1) / slope, 0, 1);
  }
}
