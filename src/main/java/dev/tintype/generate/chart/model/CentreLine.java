package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;
import org.jspecify.annotations.Nullable;

/**
 * A line of text in the hole of a doughnut or a radial gauge.
 *
 * @param size in pixels; below 1, as a fraction of the hole's radius
 */
public record CentreLine(String text, double size, boolean bold, @Nullable Rgba color) {}
