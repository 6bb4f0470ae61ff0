package dev.tintype.generate.chart.model;

import java.util.List;

/**
 * The labels around a pie.
 *
 * @param template lines in which %l is the label, %v the value and %p the percentage
 * @param stretch the length of the lines
 */
public record OutlabelOptions(
    LabelStyle style,
    List<String> template,
    double stretch,
    PointOption lineColor,
    double lineWidth,
    int percentDigits,
    int valueDigits) {}
