package dev.tintype.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.engine.ChildProcess;
import dev.tintype.imaging.engine.ChildWorker;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.WireWriter;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.ColorMatrix;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.imaging.steps.Pixelate;
import dev.tintype.imaging.steps.Recolor;
import dev.tintype.imaging.steps.RemoveColor;
import dev.tintype.imaging.steps.Sharpen;
import dev.tintype.imaging.steps.StepOrder;
import dev.tintype.imaging.vips.InstalledVips;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChildProcessTest {
  private static final String MAIN = "dev.tintype.imaging.vips.VipsChild";
  private static final Cost LONG = new Cost(200 << 20, Effort.of(9e9, 9e9));
  private static final Allowance FREE = Allowance.UNLIMITED;

  private final Engine engine = InstalledVips.engine();
  private final BufferedImage noise = TestImages.noise(120, 90, 1);
  private final ChildProcess child;
  @TempDir private Path folder;

  ChildProcessTest() throws ClassNotFoundException {
    child = new ChildProcess(Class.forName(MAIN));
  }

  @Test
  void render_everyPartOfATask_givesTheSameBytes() throws IOException {
    ImageFile source = source(TestImages.jpeg(noise));
    Plan plan =
        new Plan(
            new Region(3, 5, 100, 80),
            new Size(50, 40),
            new Turn(1, true),
            StepOrder.arrange(
                new Blur(1),
                new Sharpen(2),
                new Pixelate(3),
                new Recolor(ColorMatrix.contrast(1.5)),
                new RemoveColor(true)),
            new Size(60, 70),
            new Rgba(0x80112233),
            new CanvasLayout(
                3,
                7,
                CanvasLayout.Backdrop.BLURRED,
                true,
                new CanvasLayout.Corners(9, 5, Rgba.BLACK)),
            false);
    Optional<Overlay> mark =
        Optional.of(
            new Overlay(
                TestImages.solid(8, 8, 0x80ff0000),
                new Region(1, 2, 16, 12),
                new Size(20, 30),
                0.5));
    Encoding webp = new Encoding(Format.WEBP, 61, Rgba.WHITE);

    byte[] here = engine.render(source, plan, mark, webp, FREE);

    assertThat(child.render(new PixelTask(source, plan, mark), webp, LONG, FREE)).isEqualTo(here);
  }

  @Test
  void encode_translucentDrawing_givesTheSameBytes() {
    BufferedImage image = TestImages.paint(70, 50, (x, y) -> x * 3 << 24 | y * 5 << 8 | x);
    Encoding encoding = Encoding.of(engine.writes(Format.AVIF) ? Format.AVIF : Format.GIF);

    assertThat(child.encodeIfLong(image, encoding, LONG, FREE).orElseThrow())
        .isEqualTo(engine.encode(image, encoding));
  }

  @Test
  void reduce_writesTheSameCopyAndPreview() throws IOException {
    ImageFile source = source(TestImages.jpeg(noise));
    Copy here = new Copy(folder.resolve("here"), InputType.JPEG, new Size(60, 45));
    Copy there = new Copy(folder.resolve("there"), InputType.JPEG, here.size());

    BufferedImage preview = child.reduce(source, List.of(there), LONG, FREE);

    assertThat(TestImages.difference(preview, engine.reduce(source, List.of(here), FREE))).isZero();
    assertThat(there.file()).hasSameBinaryContentAs(here.file());
  }

  @Test
  void pixels_damagedOrMissingFile_failsAsItWouldHere() throws IOException {
    byte[] jpeg = TestImages.jpeg(noise);
    PixelTask task = whole(source(Arrays.copyOf(jpeg, jpeg.length / 2)), new Size(120, 90));

    assertThatThrownBy(() -> child.pixels(task, LONG, FREE))
        .isInstanceOfSatisfying(
            Problem.class,
            problem -> assertThat(problem.code()).isEqualTo(ErrorCode.CORRUPT_IMAGE));
    Files.delete(task.input().file());
    assertThatThrownBy(() -> child.pixels(task, LONG, FREE))
        .isInstanceOf(NoSuchFileException.class);
  }

  @Test
  void child_parentsPipeCloses_endsWithoutFinishing() throws Exception {
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "--enable-native-access=ALL-UNNAMED",
                "-cp",
                System.getProperty("java.class.path"),
                MAIN)
            .redirectOutput(folder.resolve("reply").toFile())
            .start();
    try {
      try (DataOutputStream out = new DataOutputStream(process.getOutputStream())) {
        new WireWriter(out)
            .name(ChildWorker.Command.RENDER)
            .task(whole(source(TestImages.jpeg(noise)), new Size(3000, 3000)))
            .encoding(Encoding.of(Format.GIF));
      }

      assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
      assertThat(folder.resolve("reply")).isEmptyFile();
      assertThat(process.getErrorStream().readAllBytes()).isEmpty();
    } finally {
      process.destroyForcibly();
    }
  }

  private ImageFile source(byte[] jpeg) throws IOException {
    return engine.probe(Files.write(folder.resolve("source"), jpeg), InputType.JPEG);
  }

  private static PixelTask whole(ImageFile source, Size size) {
    return new PixelTask(source, Plan.resize(Region.all(source.size()), size), Optional.empty());
  }
}
