package dev.tintype.imaging.vips;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.PixelPath;
import dev.tintype.imaging.engine.PixelPath.Attempt;
import dev.tintype.imaging.engine.PixelPathChooser;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.steps.RemoveColor;
import dev.tintype.imaging.steps.StepOrder;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The native engine's own paths, watched as the chooser runs them. */
class PixelPathChoiceTest {
  private static final Size SIZE = new Size(200, 160);
  private static final Size HALF = new Size(100, 80);
  private static final Plan RESIZE = Plan.resize(Region.all(SIZE), HALF);
  private static final Plan GREY = plan(Turn.NONE, StepOrder.arrange(new RemoveColor(true)));
  private static final Plan TURNED = plan(Turn.FLIP_VERTICAL, Plan.Effects.NONE);
  private static final Encoding PNG = Encoding.of(Format.PNG);
  private static final String RESERVE = "reserve";
  private static final String DIRECT_JPEG = DirectJpegPath.class.getSimpleName();
  private static final String DIRECT_PNG = DirectPngPath.class.getSimpleName();
  private static final String LIBVIPS = LibvipsPath.class.getSimpleName();

  private final Engine engine = InstalledVips.engine();
  private final List<String> events = new ArrayList<>();
  private final List<Long> estimates = new ArrayList<>();
  private final Allowance allowance = new WatchedAllowance();
  private long reserved;

  @TempDir Path folder;

  @Test
  void render_reducedJpeg_takesTheDirectPathEvenWithEffects() throws IOException {
    assertThat(render(jpeg(), RESIZE)).containsExactly(RESERVE, DIRECT_JPEG);
    assertThat(render(jpeg(), TURNED)).containsExactly(RESERVE, DIRECT_JPEG);
    assertThat(render(jpeg(), GREY)).containsExactly(RESERVE, DIRECT_JPEG);
  }

  @Test
  void render_enlargedJpeg_takesLibvips() throws IOException {
    assertThat(render(jpeg(), Plan.resize(Region.all(SIZE), SIZE.scaled(2))))
        .containsExactly(RESERVE, LIBVIPS);
  }

  @Test
  void render_plainPng_takesTheDirectPathUnlessTurned() throws IOException {
    assertThat(render(plainPng(), RESIZE)).containsExactly(RESERVE, DIRECT_PNG);
    assertThat(render(plainPng(), GREY)).containsExactly(RESERVE, DIRECT_PNG);
    assertThat(render(plainPng(), TURNED)).containsExactly(RESERVE, LIBVIPS);
  }

  @Test
  void render_declinedFile_goesOnWithTheOneLargestReservation() throws IOException {
    BufferedImage grey =
        new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_BYTE_GRAY);
    assertThat(render(source(TestImages.write(grey, "png"), InputType.PNG), RESIZE))
        .containsExactly(RESERVE, DIRECT_PNG, LIBVIPS);

    render(jpeg(), RESIZE);
    assertThat(estimates).hasSize(2).doesNotHaveDuplicates();
    assertThat(reserved).isEqualTo(Math.max(estimates.get(0), estimates.get(1)));
  }

  @Test
  void pixelsAndReduce_jpeg_takeTheDirectPathUnlessACopyIsLossless() throws IOException {
    PixelPathChooser chooser = chooser(VipsEngine.PATHS);
    chooser.pixels(jpeg(), RESIZE, allowance);
    chooser.reduce(jpeg(), List.of(new Copy(folder.resolve("a"), InputType.JPEG, HALF)), allowance);
    chooser.reduce(jpeg(), List.of(new Copy(folder.resolve("b"), InputType.PNG, HALF)), allowance);
    assertThat(events)
        .containsExactly(RESERVE, DIRECT_JPEG, RESERVE, DIRECT_JPEG, RESERVE, LIBVIPS);
  }

  private List<String> render(ImageFile source, Plan plan) {
    events.clear();
    estimates.clear();
    byte[] file = chooser(VipsEngine.PATHS).render(task(source, plan), PNG, allowance);
    assertThat(TestImages.size(TestImages.decode(file))).isEqualTo(plan.canvas());
    return events;
  }

  private PixelPathChooser chooser(List<PixelPath> paths) {
    return new PixelPathChooser(
        paths.stream().<PixelPath>map(path -> new WatchedPath(path)).toList(), Optional.empty());
  }

  private static PixelTask task(ImageFile source, Plan plan) {
    return new PixelTask(source, plan, Optional.empty());
  }

  private static Plan plan(Turn turn, Plan.Effects effects) {
    return new Plan(Region.all(SIZE), HALF, turn, effects, HALF, Rgba.WHITE, false);
  }

  private ImageFile jpeg() throws IOException {
    return source(
        TestImages.jpeg(TestImages.quadrants(SIZE.width(), SIZE.height())), InputType.JPEG);
  }

  private ImageFile plainPng() throws IOException {
    Copy copy = new Copy(Files.createTempFile(folder, "copy", ""), InputType.PNG, SIZE);
    engine.reduce(jpeg(), List.of(copy), Allowance.UNLIMITED);
    return engine.probe(copy.file(), InputType.PNG);
  }

  private ImageFile source(byte[] file, InputType type) throws IOException {
    return engine.probe(Files.write(Files.createTempFile(folder, "source", ""), file), type);
  }

  private final class WatchedAllowance implements Allowance {
    @Override
    public void reserve(long bytes) {
      events.add(RESERVE);
      reserved = bytes;
    }

    @Override
    public void check() {}

    @Override
    public void onStop(Runnable abort) {}
  }

  /** A real path that notes when it runs. */
  private final class WatchedPath implements PixelPath {
    private final PixelPath path;

    WatchedPath(PixelPath path) {
      this.path = path;
    }

    @Override
    public Optional<Attempt<byte[]>> render(PixelTask task, Encoding encoding) {
      return path.render(task, encoding).map(this::watched);
    }

    @Override
    public Optional<Attempt<BufferedImage>> pixels(PixelTask task) {
      return path.pixels(task).map(this::watched);
    }

    @Override
    public Optional<Attempt<BufferedImage>> reduce(ImageFile source, List<Copy> copies) {
      return path.reduce(source, copies).map(this::watched);
    }

    private <T> Attempt<T> watched(Attempt<T> attempt) {
      estimates.add(attempt.cost().memory());
      return new Attempt<>(
          attempt.cost(),
          given -> {
            events.add(path.getClass().getSimpleName());
            return attempt.work().run(given);
          });
    }
  }
}
