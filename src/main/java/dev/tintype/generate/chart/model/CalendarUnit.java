package dev.tintype.generate.chart.model;

import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.List;

/** What the ticks of a time axis count. Times are milliseconds since 1970, in UTC. */
public enum CalendarUnit {
  MILLISECOND(1, "h:mm:ss.SSS a"),
  SECOND(1e3, "h:mm:ss a"),
  MINUTE(60e3, "h:mm a"),
  HOUR(3600e3, "hA"),
  DAY(86_400e3, "MMM D"),
  WEEK(7 * 86_400e3, "ll"),
  MONTH(30.44 * 86_400e3, "MMM YYYY"),
  QUARTER(91.31 * 86_400e3, "[Q]Q - YYYY"),
  YEAR(365.25 * 86_400e3, "YYYY");

  private final double millis;
  private final String format;

  CalendarUnit(double millis, String format) {
    this.millis = millis;
    this.format = format;
  }

  /** On average. */
  public double millis() {
    return millis;
  }

  public String format() {
    return format;
  }

  /** The multiples that divide the next larger unit evenly. */
  public List<Integer> steps() {
    return switch (this) {
      case MILLISECOND -> List.of(1, 2, 5, 10, 20, 50, 100, 200, 500);
      case SECOND, MINUTE -> List.of(1, 2, 5, 10, 15, 30);
      case HOUR -> List.of(1, 2, 3, 6, 12);
      case DAY -> List.of(1, 2, 3, 4, 7, 14);
      case WEEK, QUARTER -> List.of(1, 2);
      case MONTH -> List.of(1, 2, 3, 6);
      case YEAR -> List.of(1, 2, 5, 10, 20, 50, 100, 200, 500, 1000);
    };
  }

  static LocalDateTime date(double time) {
    return LocalDateTime.ofInstant(Instant.ofEpochMilli((long) time), ZoneOffset.UTC);
  }

  public static double time(LocalDateTime date) {
    return (double) date.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** The start of the unit, moved back to a multiple of the step. Days count from any day. */
  public LocalDateTime floor(double time, int step, DayOfWeek weekStart) {
    LocalDateTime day = date(time).truncatedTo(ChronoUnit.DAYS);
    LocalDateTime year = day.withDayOfYear(1);
    return switch (this) {
      case MILLISECOND, SECOND, MINUTE, HOUR ->
          date(time(day) + Math.floor((time - time(day)) / (millis * step)) * millis * step);
      case DAY -> day;
      case WEEK -> day.with(TemporalAdjusters.previousOrSame(weekStart));
      case MONTH -> add(year, (day.getMonthValue() - 1L) / step * step);
      case QUARTER -> add(year, (day.getMonthValue() - 1L) / 3 / step * step);
      case YEAR -> year.minusYears(Math.floorMod(year.getYear(), step));
    };
  }

  public LocalDateTime add(LocalDateTime date, long count) {
    return switch (this) {
      case MONTH -> date.plusMonths(count);
      case QUARTER -> date.plusMonths(3 * count);
      case YEAR -> date.plusYears(count);
      default -> date.plus(count * (long) millis, ChronoUnit.MILLIS);
    };
  }
}
