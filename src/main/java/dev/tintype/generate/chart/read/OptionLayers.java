package dev.tintype.generate.chart.read;

import java.util.List;

/** Places that may give an option, of which the first that does counts. */
record OptionLayers(List<ConfigOption> places) {
  ConfigOption get(String... spellings) {
    List<ConfigOption> all = places.stream().map(place -> place.get(spellings)).toList();
    ConfigOption first = all.stream().reduce(ConfigOption::or).orElseThrow();
    // One that is overridden has been understood.
    all.stream().filter(other -> !other.equals(first)).forEach(ConfigOption::take);
    return first;
  }

  double number(double min, double max, double otherwise, String... spellings) {
    return get(spellings).number(min, max, otherwise);
  }
}
