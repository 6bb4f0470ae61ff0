package dev.tintype.generate.chart.model;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a chart without x and y axes is laid out.
 *
 * @param cutout the hole, as a fraction of the radius; above 1, its radius in pixels
 * @param start radians, clockwise from three o'clock
 * @param centre lines of text in the hole
 * @param gradient the first dataset's, for a radial gauge or a progress bar
 */
public record FigureOptions(
    Form form,
    double cutout,
    double start,
    double sweep,
    List<CentreLine> centre,
    @Nullable Gradient gradient,
    @Nullable GaugeOptions gauge,
    @Nullable RadialGaugeOptions radialGauge,
    @Nullable ProgressBarOptions progressBar) {
  public enum Form {
    /** As the chart's kind says. */
    PLAIN,
    OUTLABELED,
    POLAR_AREA,
    GAUGE,
    RADIAL_GAUGE,
    PROGRESS_BAR;

    public static Form of(String type) {
      return switch (type.toLowerCase(Locale.ROOT)) {
        case "outlabeledpie", "outlabeleddoughnut" -> OUTLABELED;
        case "polararea" -> POLAR_AREA;
        case "gauge" -> GAUGE;
        case "radialgauge" -> RADIAL_GAUGE;
        case "progressbar" -> PROGRESS_BAR;
        default -> PLAIN;
      };
    }

    /** Whether it shows a reading, which needs no legend. */
    public boolean isMeter() {
      return this == GAUGE || this == RADIAL_GAUGE || this == PROGRESS_BAR;
    }
  }
}
