package dev.tintype.generate.chart.model;

import dev.tintype.base.params.Booleans;
import dev.tintype.base.params.Colors;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.chart.script.Script;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An option that is one value, a list with a value for each point, or a function of the point. */
public record PointOption(List<String> values, @Nullable ChartFunction function) {
  static final PointOption NONE = new PointOption(List.of(), null);

  public boolean given() {
    return function != null || !values.isEmpty();
  }

  public Optional<String> word(LabelContext context) {
    List<String> all =
        function == null
            ? values
            : context
                .call(function, List.of(context.fields()))
                .map(Script.Result::lines)
                .orElse(values);
    return all.isEmpty() ? Optional.empty() : Optional.of(all.get(context.point() % all.size()));
  }

  public Optional<Rgba> color(LabelContext context) {
    return word(context).flatMap(Colors::parse);
  }

  public double number(LabelContext context, double min, double max, double otherwise) {
    return word(context)
        .flatMap(Parameters::parseDecimal)
        .map(number -> Math.clamp(number, min, max))
        .orElse(otherwise);
  }

  /** True unless it says otherwise. */
  public boolean flag(LabelContext context) {
    return function == null
        ? word(context).flatMap(Booleans::parse).orElse(true)
        : context.call(function, List.of(context.fields())).map(Script.Result::truthy).orElse(true);
  }
}
