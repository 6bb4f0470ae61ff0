package dev.tintype.imaging.steps;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Plan;
import org.junit.jupiter.api.Test;

class StepOrderTest {
  @Test
  void arrange_sortsAsListed() {
    assertThat(StepOrder.arrange(new RemoveColor(true), new Sharpen(1), new Blur(2)).steps())
        .containsExactly(new Blur(2), new Sharpen(1), new RemoveColor(true));
  }

  @Test
  void arrange_dropsWhatChangesNothing() {
    assertThat(
            StepOrder.arrange(
                new Blur(0),
                new Sharpen(0),
                new Pixelate(1),
                new Recolor(ColorMatrix.NONE),
                new RemoveColor(false)))
        .isEqualTo(Plan.Effects.NONE);
  }

  @Test
  void key_tellsApartStepsWithEqualValues() {
    assertThat(new CanonicalForm().add("effects", StepOrder.arrange(new Blur(2))).hash())
        .isNotEqualTo(new CanonicalForm().add("effects", StepOrder.arrange(new Sharpen(2))).hash());
  }
}
