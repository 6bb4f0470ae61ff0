package dev.tintype.imaging.animation;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a region from each frame and reduces it with Lanczos-3, computing only the pixels that a
 * change can reach. It works in whole numbers, so the same neighbourhood gives the same pixel.
 */
public final class ChangeResizer {
  /** The last frame, its color and alpha in lanes, and the result. */
  public static final int BYTES_PER_SOURCE_PIXEL = 4 + 2 * 8 + 4;

  private static final int LOBES = 3;
  private static final int WEIGHT_BITS = 12;

  /** Three channels are summed in one long, in lanes this wide. */
  private static final int LANE = 21;

  /** Keeps a lane above zero where the filter undershoots. */
  private static final int BIAS = 128;

  private static final long START =
      ((BIAS << WEIGHT_BITS) + (1L << (WEIGHT_BITS - 1))) * (1 | 1L << LANE | 1L << (2 * LANE));

  private final Size source;
  private final Region region;
  private final Size size;
  private final Axis across;
  private final Axis down;
  private final int[] previous;
  private final int[] result;
  private final Layer color;
  private @Nullable Layer transparency;
  private boolean started;

  public ChangeResizer(Size source, Region region, Size size) {
    this.source = source;
    this.region = region;
    this.size = size;
    across = new Axis(region.width(), size.width());
    down = new Axis(region.height(), size.height());
    previous = new int[Math.toIntExact(source.pixels())];
    result = new int[Math.toIntExact(size.pixels())];
    color = new Layer(false);
  }

  /**
   * The next frame, in an array that the next call reuses.
   *
   * @param frame ARGB pixels
   */
  public int[] resize(int[] frame) {
    if (region.size().equals(size)) {
      for (int y = 0; y < size.height(); y++) {
        System.arraycopy(frame, offset(y), result, y * size.width(), size.width());
      }
      return result;
    }
    Changes changes = Changes.between(previous, frame, source);
    if (!started) {
      changes.add(region);
      started = true;
    }
    System.arraycopy(frame, 0, previous, 0, previous.length);
    Changes reached = new Changes(size.height());
    for (int y = 0; y < region.height(); y++) {
      int start = Math.max(0, changes.start(region.y() + y) - region.x());
      int end = Math.min(region.width(), changes.end(region.y() + y) - region.x());
      if (start < end) {
        load(y, start, end, reached);
      }
    }
    for (int y = 0; y < size.height(); y++) {
      if (reached.start(y) < reached.end(y)) {
        finishRow(y, reached.start(y), reached.end(y));
      }
    }
    return result;
  }

  private int offset(int y) {
    return (region.y() + y) * source.width() + region.x();
  }

  private void load(int y, int start, int end, Changes reached) {
    int all = -1;
    for (int at = offset(y) + start, last = offset(y) + end; at < last; at++) {
      all &= previous[at];
    }
    if (all >= 0 && transparency == null) {
      transparency = new Layer(true);
    }
    int from = across.firstReached[start];
    int to = across.lastReached[end - 1] + 1;
    color.load(y, start, end);
    if (transparency != null) {
      transparency.load(y, start, end);
    }
    for (int row = down.firstReached[y]; row <= down.lastReached[y]; row++) {
      reached.add(row, from, to);
    }
  }

  private void finishRow(int y, int from, int to) {
    long[] colors = color.reduce(y, from, to);
    long[] clear = transparency == null ? null : transparency.reduce(y, from, to);
    for (int x = from; x < to; x++) {
      int alpha = clear == null ? 255 : 255 - lane(clear[x], 0);
      int argb = alpha;
      for (int c = 2; c >= 0 && alpha > 0; c--) {
        int value = lane(colors[x], c);
        argb =
            argb << 8 | (alpha == 255 ? value : Math.min(255, (value * 255 + alpha / 2) / alpha));
      }
      result[y * size.width() + x] = argb;
    }
  }

  private static int premultiplied(int argb) {
    int alpha = argb >>> 24;
    if (alpha == 255) {
      return argb;
    }
    return alpha << 24
        | (((argb >> 16 & 0xff) * alpha + 127) / 255) << 16
        | (((argb >> 8 & 0xff) * alpha + 127) / 255) << 8
        | ((argb & 0xff) * alpha + 127) / 255;
  }

  private static int lane(long sum, int lane) {
    return Math.min(255, Math.max(0, ((int) (sum >>> (lane * LANE + WEIGHT_BITS)) & 511) - BIAS));
  }

  /** Color, or 255 less alpha, so that a new layer of it stands for an opaque picture. */
  private final class Layer {
    private final boolean isTransparency;
    private final long[][] rows = new long[region.height()][region.width()];
    private final long[] columns = new long[region.width()];
    private final long[] sums = new long[size.width()];

    Layer(boolean isTransparency) {
      this.isTransparency = isTransparency;
    }

    void load(int y, int start, int end) {
      int offset = offset(y);
      long[] row = rows[y];
      for (int x = start; x < end; x++) {
        int argb = premultiplied(previous[offset + x]);
        row[x] =
            isTransparency
                ? ~argb >>> 24
                : (argb & 0xff)
                    | (argb & 0xff00L) << (LANE - 8)
                    | (argb & 0xff0000L) << (2 * LANE - 16);
      }
    }

    /** Down and then across, clipping in between, as stills are reduced. */
    long[] reduce(int y, int from, int to) {
      int start = across.first[from];
      int end = across.first[to - 1] + across.weights[to - 1].length;
      Arrays.fill(columns, start, end, START);
      for (int i = 0; i < down.weights[y].length; i++) {
        add(columns, rows[down.first[y] + i], down.weights[y][i], start, end);
      }
      for (int x = start; x < end; x++) {
        long sum = columns[x];
        columns[x] = lane(sum, 0) | (long) lane(sum, 1) << LANE | (long) lane(sum, 2) << (2 * LANE);
      }
      for (int x = from; x < to; x++) {
        int[] weights = across.weights[x];
        int first = across.first[x];
        long sum = START;
        for (int i = 0; i < weights.length; i++) {
          sum += weights[i] * columns[first + i];
        }
        sums[x] = sum;
      }
      return sums;
    }
  }

  private static void add(long[] sums, long[] row, long weight, int from, int to) {
    for (int x = from; x < to; x++) {
      sums[x] += weight * row[x];
    }
  }

  /** The samples that each result reads along one side, and the results that read each sample. */
  private static final class Axis {
    private final int[] first;
    private final int[][] weights;
    private final int[] firstReached;
    private final int[] lastReached;

    Axis(int length, int count) {
      first = new int[count];
      weights = new int[count][];
      firstReached = new int[length];
      lastReached = new int[length];
      Arrays.fill(firstReached, count);
      double step = (double) length / count;
      for (int i = 0; i < count; i++) {
        double centre = (i + 0.5) * step - 0.5;
        first[i] = Math.max(0, (int) Math.ceil(centre - LOBES * step));
        int last = Math.min(length - 1, (int) Math.floor(centre + LOBES * step));
        double[] exact = new double[last - first[i] + 1];
        for (int at = first[i]; at <= last; at++) {
          exact[at - first[i]] = sinc((at - centre) / step) * sinc((at - centre) / step / LOBES);
          firstReached[at] = Math.min(firstReached[at], i);
          lastReached[at] = i;
        }
        weights[i] = whole(exact);
      }
    }

    /** Rounds the running sum, so that the weights add up exactly and flat color stays as it is. */
    private static int[] whole(double[] exact) {
      double scale = (1 << WEIGHT_BITS) / Arrays.stream(exact).sum();
      int[] weights = new int[exact.length];
      double sum = 0;
      for (int i = 0; i < exact.length; i++) {
        long before = Math.round(sum);
        sum += exact[i] * scale;
        weights[i] = (int) (Math.round(sum) - before);
      }
      return weights;
    }

    private static double sinc(double x) {
      return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
    }
  }
}
