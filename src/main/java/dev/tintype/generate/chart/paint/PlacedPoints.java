package dev.tintype.generate.chart.paint;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Points as positions in the image. A NaN is a gap.
 *
 * @param along the index axis
 * @param value across it
 * @param base where a bar or an area starts
 */
public record PlacedPoints(double[] along, double[] value, double[] base) {
  /** Filling a path takes more than linear time and cannot be stopped, so long ones are split. */
  private static final int MAX_RUN = 2500;

  public int size() {
    return along.length;
  }

  public boolean isGap(int point) {
    return point < 0 || point >= size() || Double.isNaN(along[point]) || Double.isNaN(value[point]);
  }

  /** The points that are no gaps. */
  int[] present() {
    return IntStream.range(0, size()).filter(point -> !isGap(point)).toArray();
  }

  PlacedPoints withoutGaps() {
    return pick(present());
  }

  /** In order along the index axis. */
  public PlacedPoints sorted() {
    return pick(
        IntStream.range(0, size())
            .filter(point -> !Double.isNaN(along[point]))
            .boxed()
            .sorted(Comparator.comparingDouble(point -> along[point]))
            .mapToInt(Integer::intValue)
            .toArray());
  }

  private PlacedPoints pick(int[] points) {
    Builder picked = new Builder();
    for (int point : points) {
      picked.add(along[point], value[point], base[point]);
    }
    return picked.build();
  }

  /** This line with another as its base, and the corners of both. Both must be sorted. */
  public PlacedPoints over(PlacedPoints lower) {
    Builder band = new Builder();
    int i = 0;
    int j = 0;
    while (i < size() && j < lower.size()) {
      double at = Math.min(along[i], lower.along[j]);
      double top = valueAt(at, i);
      double bottom = lower.valueAt(at, j);
      band.add(at, Double.isNaN(bottom) ? bottom : top, bottom);
      i += along[i] > at ? 0 : 1;
      j += lower.along[j] > at ? 0 : 1;
    }
    return band.build();
  }

  /** On the way to the point {@code next}. */
  private double valueAt(double at, int next) {
    if (at == along[next] || next == 0) {
      return at == along[next] ? value[next] : Double.NaN;
    }
    double share = (at - along[next - 1]) / (along[next] - along[next - 1]);
    return share == 0 ? value[next - 1] : value[next - 1] + share * (value[next] - value[next - 1]);
  }

  static final class Builder {
    private final DoubleStream.Builder along = DoubleStream.builder();
    private final DoubleStream.Builder value = DoubleStream.builder();
    private final DoubleStream.Builder base = DoubleStream.builder();

    void add(double position, double end, double start) {
      along.add(position);
      value.add(end);
      base.add(start);
    }

    PlacedPoints build() {
      return new PlacedPoints(
          along.build().toArray(), value.build().toArray(), base.build().toArray());
    }
  }

  /** The unbroken stretches of a line, without the points that would change no pixel. */
  List<int[]> runs(double dpr) {
    int[] points = present();
    List<int[]> runs = new ArrayList<>();
    int start = 0;
    for (int i = 1; i <= points.length; i++) {
      if (i == points.length || points[i] != points[i - 1] + 1) {
        int[] run = thin(Arrays.copyOfRange(points, start, i), dpr);
        for (int from = 0; from < run.length - 1; from += MAX_RUN) {
          runs.add(Arrays.copyOfRange(run, from, Math.min(run.length, from + MAX_RUN + 1)));
        }
        start = i;
      }
    }
    return runs;
  }

  /** Of neighbours in one column of pixels, keeps the first, the last and the extremes. */
  private int[] thin(int[] run, double dpr) {
    IntStream.Builder kept = IntStream.builder();
    int i = 0;
    while (i < run.length) {
      int first = run[i];
      int low = first;
      int high = first;
      long column = (long) (along[first] * dpr);
      while (i < run.length && (long) (along[run[i]] * dpr) == column) {
        low = value[run[i]] < value[low] ? run[i] : low;
        high = value[run[i]] > value[high] ? run[i] : high;
        i++;
      }
      IntStream.of(first, Math.min(low, high), Math.max(low, high), run[i - 1])
          .distinct()
          .forEach(kept);
    }
    return kept.build().toArray();
  }
}
