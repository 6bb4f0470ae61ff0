package dev.tintype.generate.chart.model;

import dev.tintype.generate.chart.model.Chart.Shades;

/** The look of a progress bar's track, which the second dataset may give. */
public record ProgressBarOptions(Shades track, Shades border, double width) {}
