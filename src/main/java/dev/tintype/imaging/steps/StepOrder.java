package dev.tintype.imaging.steps;

import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.plan.Step;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * The order of a rendering. The picture is cut, resized and turned; goes through the steps listed
 * here; is put on its canvas; and then gets its overlay and its corners.
 */
public final class StepOrder {
  private static final List<Class<? extends Step>> ORDER =
      List.of(Blur.class, Sharpen.class, Pixelate.class, Recolor.class, RemoveColor.class);

  private StepOrder() {}

  public static Plan.Effects arrange(Step... steps) {
    return arrange(List.of(steps));
  }

  /** Leaves out those that change nothing, so that equal results have equal keys. */
  public static Plan.Effects arrange(Collection<Step> steps) {
    for (Step step : steps) {
      if (!ORDER.contains(step.getClass())) {
        throw new IllegalArgumentException(step + " has no place in the order");
      }
    }
    return new Plan.Effects(
        steps.stream()
            .filter(Step::changesPixels)
            .sorted(Comparator.comparingInt(step -> ORDER.indexOf(step.getClass())))
            .toList());
  }
}
