package dev.tintype.generate.chart.model;

import java.time.DayOfWeek;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a time axis is marked.
 *
 * @param unit null where the room decides
 * @param step zero where the room decides
 * @param formats a pattern for each {@link CalendarUnit}, or an empty text for the usual one
 * @param atData whether the ticks stand at the points, and not at round dates
 */
public record TimeTicks(
    @Nullable CalendarUnit unit,
    CalendarUnit least,
    int step,
    List<String> formats,
    DayOfWeek weekStart,
    boolean atData) {}
