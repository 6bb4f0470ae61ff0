package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.CalendarUnit;
import dev.tintype.generate.chart.model.Chart.Axis;
import dev.tintype.generate.chart.model.DatePattern;
import dev.tintype.generate.chart.model.TimeTicks;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Chooses the range, the ticks and the labels of a time axis. */
public final class TimeScale {
  private static final int MAX_TICKS = 200;

  private record Interval(CalendarUnit unit, int step) {}

  private final TimeTicks asked;
  private final @Nullable CalendarUnit unit;

  public TimeScale(TimeTicks asked) {
    this.asked = asked;
    this.unit = asked.unit();
  }

  /**
   * @param padded whether the first and last points need room beside them, as bars do
   * @param room how many labels like this one fit along the axis
   */
  public Scale scale(
      Axis axis, DoubleStream values, boolean padded, ToDoubleFunction<String> room) {
    double[] times = values.filter(Double::isFinite).sorted().distinct().toArray();
    double[] ends =
        DoubleStream.concat(
                Arrays.stream(times),
                DoubleStream.of(axis.min(), axis.max(), axis.suggestedMin(), axis.suggestedMax()))
            .filter(Double::isFinite)
            .sorted()
            .toArray();
    double low = ends.length == 0 ? 0 : Double.isNaN(axis.min()) ? ends[0] : axis.min();
    double high =
        ends.length == 0 ? 0 : Double.isNaN(axis.max()) ? ends[ends.length - 1] : axis.max();
    double lone = (unit == null ? CalendarUnit.DAY : unit).millis();
    double closest = Scale.closest(times, Math.max(high - low, lone));
    double pad = high - low < 1 ? lone / 2 : padded ? closest / 2 : 0;
    double span = Math.max(high - low, pad * 2);
    Interval interval = interval(low, span, closest, room);
    boolean even = axis.type() == Axis.Type.TIMESERIES && high - low >= 1;
    double[] shown = Arrays.stream(times).filter(time -> time >= low && time <= high).toArray();
    List<Double> ticks = asked.atData() || even ? sample(shown) : ticks(interval, low, high);
    if (!asked.atData() && !even && unit == null && ticks.size() < 2 && high - low >= 1) {
      // One tick gives no scale, so a few points that lie far apart get a finer unit after all.
      interval = interval(low, span, 0, room);
      ticks = ticks(interval, low, high);
    }
    if (ticks.isEmpty()) {
      ticks = DoubleStream.of(low, high).distinct().boxed().toList();
    }
    CalendarUnit named = asked.atData() || even ? exact(interval.unit(), ticks) : interval.unit();
    List<String> labels = ticks.stream().map(tick -> label(tick, named)).toList();
    Scale scale = new Scale(low - pad, high + pad, false, ticks, labels, new double[0]);
    return even && shown.length > 1 ? scale.evenly(shown, padded) : scale;
  }

  /** A tick at half past two must not say "2PM", unless hours were asked for. */
  private CalendarUnit exact(CalendarUnit one, List<Double> ticks) {
    boolean byChoice = unit != null || asked.least() == one || !given(one).isEmpty();
    return one == CalendarUnit.HOUR
            && !byChoice
            && ticks.stream().anyMatch(tick -> tick % one.millis() != 0)
        ? CalendarUnit.MINUTE
        : one;
  }

  private static List<Double> sample(double[] times) {
    int stride = Math.max(1, Math.ceilDiv(times.length, MAX_TICKS));
    return IntStream.iterate(0, i -> i < times.length, i -> i + stride)
        .mapToObj(i -> times[i])
        .toList();
  }

  /** The finest that fits, but no finer than daily, monthly or yearly points are. */
  private Interval interval(
      double low, double span, double closest, ToDoubleFunction<String> room) {
    if (unit != null && asked.step() > 0 && span / unit.millis() / asked.step() <= MAX_TICKS) {
      return new Interval(unit, asked.step());
    }
    List<CalendarUnit> units =
        unit != null
            ? List.of(unit)
            : Arrays.stream(CalendarUnit.values())
                .filter(one -> one != CalendarUnit.WEEK && one != CalendarUnit.QUARTER)
                .filter(one -> one.compareTo(asked.least()) >= 0)
                .filter(
                    one ->
                        one.millis() * 11 > closest
                            || one == CalendarUnit.YEAR
                            || (one == CalendarUnit.DAY && closest < 27 * one.millis()))
                .toList();
    double most = 1;
    for (CalendarUnit one : units) {
      most = Math.clamp(room.applyAsDouble(DatePattern.format(low, pattern(one))), 1, MAX_TICKS);
      for (int multiple : one.steps()) {
        if (span / one.millis() / multiple <= most) {
          return new Interval(one, multiple);
        }
      }
    }
    CalendarUnit last = units.getLast();
    double needed = Math.ceil(span / last.millis() / most);
    // A unit too fine for the span keeps only its format.
    return new Interval(last, (int) Math.min(needed, Integer.MAX_VALUE));
  }

  private List<Double> ticks(Interval interval, double low, double high) {
    CalendarUnit counted = interval.unit();
    int aligned = counted.steps().contains(interval.step()) ? interval.step() : 1;
    LocalDateTime first = counted.floor(low, aligned, asked.weekStart());
    LocalDateTime start =
        CalendarUnit.time(first) < low
            ? counted.add(first, counted == CalendarUnit.DAY ? 1 : aligned)
            : first;
    return IntStream.rangeClosed(0, MAX_TICKS)
        .mapToObj(i -> CalendarUnit.time(counted.add(start, (long) i * interval.step())))
        .takeWhile(tick -> tick <= high)
        .toList();
  }

  private String given(CalendarUnit one) {
    return asked.formats().get(List.of(CalendarUnit.values()).indexOf(one));
  }

  private String pattern(CalendarUnit one) {
    return given(one).isEmpty() ? one.format() : given(one);
  }

  /** Among hours that nobody asked for, midnight names its day. */
  private String label(double tick, CalendarUnit one) {
    boolean day =
        unit == null
            && one == CalendarUnit.HOUR
            && given(one).isEmpty()
            && tick % CalendarUnit.DAY.millis() == 0;
    return DatePattern.format(tick, pattern(day ? CalendarUnit.DAY : one));
  }
}
