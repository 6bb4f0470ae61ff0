package dev.tintype.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.imaging.steps.StepOrder;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** The direct paths encode a picture unfinished when its task says that nothing is left to do. */
class PixelTaskTest {
  private static final Size SIZE = new Size(40, 40);
  private static final Region ALL = Region.all(SIZE);
  private static final ImageFile FILE =
      new ImageFile(Path.of("unread"), InputType.GIF, SIZE, Turn.NONE, 3, true, 0);
  private static final CanvasLayout PLAIN = CanvasLayout.at(0, 0);

  @Test
  void needsFinishing_onlyCutResizedAndTurned_isFalse() {
    Size half = new Size(20, 20);
    Plan plan =
        new Plan(
            new Region(1, 1, 30, 30),
            half,
            Turn.FLIP_VERTICAL,
            Plan.Effects.NONE,
            half,
            Rgba.WHITE,
            true);
    assertThat(new PixelTask(FILE, plan, Optional.empty()).needsFinishing()).isFalse();
  }

  @Test
  void needsFinishing_anythingElse_isTrue() {
    Plan.Effects none = Plan.Effects.NONE;
    CanvasLayout.Backdrop color = CanvasLayout.Backdrop.COLOR;
    CanvasLayout.Corners round = new CanvasLayout.Corners(4, 4, Rgba.WHITE);
    Overlay overlay = new Overlay(TestImages.solid(2, 2, TestImages.RED), ALL, 1);
    assertThat(
            List.of(
                task(StepOrder.arrange(new Blur(1)), SIZE, PLAIN),
                task(none, new Size(50, 50), PLAIN),
                task(none, SIZE, new CanvasLayout(0, 0, color, false, round)),
                task(none, SIZE, new CanvasLayout(0, 0, color, true, CanvasLayout.Corners.SQUARE)),
                new PixelTask(FILE, Plan.resize(ALL, SIZE), Optional.of(overlay))))
        .allMatch(PixelTask::needsFinishing);
  }

  @Test
  void frames_animationInAStillFormat_isOne() {
    PixelTask task =
        new PixelTask(FILE, Plan.resize(ALL, SIZE).withAnimated(true), Optional.empty());
    assertThat(task.frames(Encoding.of(Format.GIF))).isEqualTo(3);
    assertThat(task.frames(Encoding.of(Format.PNG))).isEqualTo(1);
  }

  @Test
  void inputs_holdOnlyWhatEveryPathHonours() {
    String advice = "make it a Step, or see that needsFinishing and every path honour it";
    assertThat(components(Plan.class))
        .as(advice)
        .containsExactly(
            "region", "scaled", "turn", "effects", "canvas", "padding", "layout", "animated");
    assertThat(components(PixelTask.class)).as(advice).containsExactly("input", "plan", "overlay");
    assertThat(components(Overlay.class))
        .as(advice)
        .containsExactly("image", "place", "step", "opacity");
    assertThat(components(Encoding.class))
        .as(advice)
        .containsExactly("format", "quality", "matte", "options");
  }

  private static PixelTask task(Plan.Effects effects, Size canvas, CanvasLayout layout) {
    Plan plan = new Plan(ALL, SIZE, Turn.NONE, effects, canvas, Rgba.WHITE, layout, false);
    return new PixelTask(FILE, plan, Optional.empty());
  }

  private static List<String> components(Class<? extends Record> type) {
    return Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
  }
}
