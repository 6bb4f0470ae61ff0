package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;
import org.jspecify.annotations.Nullable;

/**
 * A gauge's needle and its value.
 *
 * @param hub the radius of the needle's hub, as a fraction of the chart's width
 * @param width the needle's, likewise
 * @param length where across the bands the needle ends, from 0 to 1
 * @param lift how far the value stands above the hub, as a fraction of the chart's width
 */
public record GaugeOptions(
    double value,
    double min,
    double hub,
    double width,
    double length,
    @Nullable Rgba color,
    LabelStyle label,
    double lift) {}
