package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.NumberText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The range of an axis, with values to mark on it.
 *
 * @param knots rising values that stand at equal distances from min to max; usually none
 */
public record Scale(
    double min,
    double max,
    boolean logarithmic,
    List<Double> ticks,
    List<String> tickLabels,
    double[] knots) {
  private static final int MAX_TICKS = 200;

  /** Points far outside the range are drawn no further away than this many lengths of the axis. */
  private static final double FAR = 1000;

  /** With an offset each label has a band, as bars need; without, the ends lie on the edges. */
  public static Scale ofLabels(Axis axis, List<String> labels) {
    int end = Math.max(0, labels.size() - 1);
    int first = Double.isNaN(axis.min()) ? 0 : Math.clamp((long) axis.min(), 0, end);
    int last = Double.isNaN(axis.max()) ? end : Math.clamp((long) axis.max(), first, end);
    double pad = axis.offset() || first == last ? 0.5 : 0;
    List<String> shown = labels.isEmpty() ? labels : labels.subList(first, last + 1);
    List<Double> ticks =
        IntStream.range(0, shown.size()).mapToObj(i -> (double) first + i).toList();
    return new Scale(first - pad, last + pad, false, ticks, shown, new double[0]).worded(axis);
  }

  private static Scale ofNumbers(double min, double max, boolean logarithmic, List<Double> ticks) {
    double largest = Math.max(Math.abs(min), Math.abs(max));
    List<String> labels =
        ticks.stream()
            .map(
                tick ->
                    NumberText.tick(
                        tick, logarithmic ? Math.max(tick, Math.min(largest, 1e5)) : largest))
            .toList();
    return new Scale(min, max, logarithmic, ticks, labels, new double[0]);
  }

  /** With the labels that the axis' callback or format gives. */
  Scale worded(Axis axis) {
    boolean named = axis.type() == Axis.Type.CATEGORY || axis.time() != null;
    return new Scale(
        min, max, logarithmic, ticks, axis.rules().labels(ticks, tickLabels, named), knots);
  }

  /** With equal distances between these rising values, and half of one beyond them if padded. */
  Scale evenly(double[] values, boolean padded) {
    double pad = padded ? 0.5 : 0;
    int last = values.length - 1;
    return new Scale(
        values[0] - pad * (values[1] - values[0]),
        values[last] + pad * (values[last] - values[last - 1]),
        false,
        ticks,
        tickLabels,
        values);
  }

  /** The least distance between neighbours in a rising list, if it is less than the one given. */
  static double closest(double[] values, double otherwise) {
    return IntStream.range(1, values.length)
        .mapToDouble(i -> values[i] - values[i - 1])
        .reduce(otherwise, Math::min);
  }

  /**
   * @param steps about how many intervals there is room for
   */
  public static Scale of(Axis axis, DoubleStream values, int steps) {
    boolean log = axis.type() == Axis.Type.LOGARITHMIC;
    double zero = axis.fromZero() ? 0 : Double.NaN;
    DoubleSummaryStatistics data =
        DoubleStream.concat(values, DoubleStream.of(axis.suggestedMin(), axis.suggestedMax(), zero))
            .filter(value -> log ? value > 0 : !Double.isNaN(value))
            .summaryStatistics();
    boolean fixedMin = log ? axis.min() > 0 : !Double.isNaN(axis.min());
    boolean fixedMax = log ? axis.max() > 0 : !Double.isNaN(axis.max());
    double empty = log ? 1 : 0;
    double low = fixedMin ? axis.min() : data.getCount() == 0 ? empty : data.getMin();
    double high = fixedMax ? axis.max() : data.getCount() == 0 ? empty : data.getMax();
    if (high - low <= Math.abs(high) * 1e-12) {
      double middle = fixedMax && !fixedMin ? high : low;
      double pad = middle == 0 ? 1 : Math.abs(middle) / 10;
      low = fixedMin || (middle == 0 && !fixedMax) ? middle : middle - pad;
      high = fixedMax && !fixedMin ? middle : middle + pad;
    }
    int most = Math.min(steps, axis.rules().maxCount() - 1);
    if (log) {
      return logarithmic(low, high, fixedMin, fixedMax, most, axis.fromZero()).worded(axis);
    }
    double finest = Math.pow(10, -axis.rules().precision());
    double step = axis.step() > 0 || (high - low) / most > finest ? axis.step() : finest;
    return linear(low, high, fixedMin, fixedMax, most, step).worded(axis);
  }

  private static Scale linear(
      double low, double high, boolean fixedMin, boolean fixedMax, int steps, double asked) {
    double step =
        asked > 0 && (high - low) / asked <= MAX_TICKS ? asked : round((high - low) / steps);
    double min = fixedMin ? low : Math.floor(low / step + 1e-9) * step;
    double max = fixedMax ? high : Math.ceil(high / step - 1e-9) * step;
    if (max <= min) {
      max = min + step;
    }
    double first = Math.ceil(min / step - 1e-9);
    int count = (int) (Math.floor(max / step + 1e-9) - first) + 1;
    return ofNumbers(
        min,
        max,
        false,
        IntStream.range(0, count).mapToObj(i -> (first + i) * step + 0.0).toList());
  }

  /** The next of 1, 2, 5, 10 and so on. */
  private static double round(double step) {
    double power = Math.pow(10, Math.floor(Math.log10(step)));
    double digit = step / power;
    return power * (digit <= 1.001 ? 1 : digit <= 2.001 ? 2 : digit <= 5.001 ? 5 : 10);
  }

  private static Scale logarithmic(
      double low, double high, boolean fixedMin, boolean fixedMax, int steps, boolean amounts) {
    // The least bar needs some length, so the axis starts below it.
    int first = (int) Math.floor(Math.log10(low) - (amounts && !fixedMin ? 1e-9 : 0));
    int last = Math.max(first + 1, (int) Math.ceil(Math.log10(high)));
    double min = fixedMin ? low : Math.pow(10, first);
    double max = fixedMax ? high : Math.pow(10, last);
    List<Integer> digits = (last - first) * 3 <= steps ? List.of(1, 2, 5) : List.of(1);
    List<Double> ticks = new ArrayList<>();
    for (int power = first; power <= last; power += Math.ceilDiv(last - first, steps)) {
      for (int digit : digits) {
        ticks.add(digit * Math.pow(10, power));
      }
    }
    ticks.removeIf(tick -> tick < min * (1 - 1e-9) || tick > max * (1 + 1e-9));
    return ofNumbers(min, max, true, ticks.size() < 2 ? List.of(min, max) : ticks);
  }

  /** 0 at the minimum and 1 at the maximum; NaN for a value that the scale cannot show. */
  double fraction(double value) {
    if (logarithmic && value <= 0) {
      return Double.NaN;
    }
    if (knots.length > 0) {
      return Math.clamp((rank(value) - rank(min)) / (rank(max) - rank(min)), -FAR, FAR);
    }
    double fraction =
        logarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
    return Math.clamp(fraction, -FAR, FAR);
  }

  private double rank(double value) {
    int found = Arrays.binarySearch(knots, value);
    int below = Math.clamp(found >= 0 ? found : -found - 2, 0, knots.length - 2);
    return below + (value - knots[below]) / (knots[below + 1] - knots[below]);
  }
}
