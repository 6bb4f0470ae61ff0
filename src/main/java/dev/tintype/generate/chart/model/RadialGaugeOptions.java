package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Rgba;

/** A radial gauge's range and looks. */
public record RadialGaugeOptions(double min, double max, Rgba track, Rgba hole, boolean rounded) {}
