package dev.tintype.imaging;

import static dev.tintype.imaging.plan.PixelOperation.ANIMATE;
import static dev.tintype.imaging.plan.PixelOperation.BLUR;
import static dev.tintype.imaging.plan.PixelOperation.CROP;
import static dev.tintype.imaging.plan.PixelOperation.GRAYSCALE;
import static dev.tintype.imaging.plan.PixelOperation.OVERLAY;
import static dev.tintype.imaging.plan.PixelOperation.PAD;
import static dev.tintype.imaging.plan.PixelOperation.RESIZE;
import static dev.tintype.imaging.plan.PixelOperation.SHARPEN;
import static dev.tintype.imaging.plan.PixelOperation.TURN;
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
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelOperation;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PixelOperationTest {
  private static final Size SIZE = new Size(40, 40);
  private static final ImageFile SOURCE =
      new ImageFile(Path.of("unread"), InputType.GIF, SIZE, Turn.NONE, 3, false, 0);
  private static final Plan UNCHANGED = Plan.resize(Region.all(SIZE), SIZE);
  private static final Encoding GIF = Encoding.of(Format.GIF);

  /** For each component, a value that changes the picture, and the operation that it calls for. */
  private static final Map<String, Change> CHANGES =
      Map.ofEntries(
          Map.entry("pixelate", new Change(4, PixelOperation.PIXELATE)),
          Map.entry("colors", new Change(ColorMatrix.contrast(2), PixelOperation.RECOLOR)),
          Map.entry(
              "mount",
              new Change(
                  new CanvasLayout(
                      0,
                      0,
                      CanvasLayout.Backdrop.COLOR,
                      false,
                      new CanvasLayout.Corners(4, 4, Rgba.WHITE)),
                  PixelOperation.ROUND_CORNERS)),
          Map.entry("region", new Change(new Region(1, 1, 30, 30), CROP)),
          Map.entry("scaled", new Change(new Size(20, 20), RESIZE)),
          Map.entry("turn", new Change(Turn.FLIP_HORIZONTAL, TURN)),
          Map.entry("canvas", new Change(new Size(50, 50), PAD)),
          Map.entry("animated", new Change(true, ANIMATE)),
          Map.entry("blur", new Change(2.0, BLUR)),
          Map.entry("sharpen", new Change(2.0, SHARPEN)),
          Map.entry("grayscale", new Change(true, GRAYSCALE)));

  private record Change(Object value, PixelOperation operation) {}

  @Test
  void neededFor_planThatChangesNothing_isEmpty() {
    assertThat(needed(UNCHANGED, GIF)).isEmpty();
  }

  @Test
  void neededFor_eachComponentOfAPlan_hasAnOperation() throws ReflectiveOperationException {
    for (String name : components(Plan.class)) {
      // The effects are taken one by one below, and the padding is only the color of PAD.
      if (!name.equals("effects") && !name.equals("padding")) {
        Change change = change(name);
        assertThat(needed(with(UNCHANGED, name, change.value()), GIF))
            .as(name)
            .contains(change.operation());
      }
    }
    for (String name : components(Plan.Effects.class)) {
      Change change = change(name);
      Plan plan = with(UNCHANGED, "effects", with(Plan.Effects.NONE, name, change.value()));
      assertThat(needed(plan, GIF)).as(name).containsExactly(change.operation());
    }
  }

  @Test
  void otherInputs_holdOnlyWhatEveryPathHonours() {
    String advice = "a new component needs a PixelOperation, unless every path honours it";
    assertThat(components(PixelTask.class)).as(advice).containsExactly("source", "plan", "overlay");
    assertThat(components(Overlay.class))
        .as(advice)
        .containsExactly("image", "place", "step", "opacity");
    assertThat(components(Encoding.class))
        .as(advice)
        .containsExactly("format", "quality", "matte", "options");
  }

  @Test
  void neededFor_overlay_isAnOperation() {
    Overlay overlay = new Overlay(TestImages.solid(2, 2, TestImages.RED), Region.all(SIZE), 1);
    assertThat(PixelOperation.neededFor(new PixelTask(SOURCE, UNCHANGED, Optional.of(overlay))))
        .containsExactly(OVERLAY);
  }

  @Test
  void neededFor_animationInAStillFormat_isNotAnimated() throws ReflectiveOperationException {
    assertThat(needed(with(UNCHANGED, "animated", true), Encoding.of(Format.PNG))).isEmpty();
  }

  private static Change change(String component) {
    assertThat(CHANGES)
        .as("map %s to an operation in PixelOperation.neededFor, and list it here", component)
        .containsKey(component);
    return CHANGES.get(component);
  }

  private static Set<PixelOperation> needed(Plan plan, Encoding encoding) {
    return PixelOperation.neededFor(new PixelTask(SOURCE, plan, Optional.empty()), encoding);
  }

  private static List<String> components(Class<? extends Record> type) {
    return Arrays.stream(type.getRecordComponents()).map(RecordComponent::getName).toList();
  }

  @SuppressWarnings("unchecked")
  private static <R extends Record> R with(R record, String name, Object value)
      throws ReflectiveOperationException {
    RecordComponent[] components = record.getClass().getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    Object[] values = new Object[components.length];
    for (int i = 0; i < components.length; i++) {
      types[i] = components[i].getType();
      values[i] =
          components[i].getName().equals(name) ? value : components[i].getAccessor().invoke(record);
    }
    return (R) record.getClass().getDeclaredConstructor(types).newInstance(values);
  }
}
