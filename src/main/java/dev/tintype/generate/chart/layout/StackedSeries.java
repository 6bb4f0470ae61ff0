package dev.tintype.generate.chart.layout;

import dev.tintype.generate.chart.model.Chart;
import dev.tintype.generate.chart.model.Chart.Kind;
import dev.tintype.generate.chart.model.Chart.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A series with the values at which each of its points starts and ends.
 *
 * @param covered the points on which another stands
 */
record StackedSeries(Series series, double[] base, double[] top, BitSet covered) {
  /** What is piled up together. */
  record Pile(Kind kind, int axis, String stack) {
    static Pile of(Series series) {
      return new Pile(series.kind(), series.axis(), series.stack());
    }
  }

  /** Positive and negative values pile up apart. */
  private record Spot(Pile pile, double x, boolean negative) {}

  private record Summit(StackedSeries series, int point) {}

  static List<StackedSeries> of(Chart chart) {
    Map<Spot, Summit> summits = new HashMap<>();
    List<StackedSeries> all = new ArrayList<>();
    for (Series series : chart.series()) {
      double[] top = series.points().y().clone();
      double[] base = new double[top.length];
      double[] low = series.points().low();
      StackedSeries one = new StackedSeries(series, base, top, new BitSet());
      boolean stacked = chart.values().get(series.axis()).stacked();
      Pile pile = Pile.of(series);
      for (int i = 0; i < top.length; i++) {
        if (low.length > 0 && !Double.isNaN(low[i])) {
          // A floating bar says where it starts, so it stands on nothing.
          base[i] = low[i];
        } else if (stacked && !Double.isNaN(top[i])) {
          Spot spot = new Spot(pile, series.points().x()[i], top[i] < 0);
          Summit below = top[i] == 0 ? summits.get(spot) : summits.put(spot, new Summit(one, i));
          if (below != null) {
            below.series().covered().set(below.point(), top[i] != 0);
            base[i] = below.series().top()[below.point()];
            top[i] += base[i];
          }
        }
      }
      all.add(one);
    }
    return all;
  }
}
