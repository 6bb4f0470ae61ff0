package dev.tintype.imaging.vips;

import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.jpeg;
import static dev.tintype.imaging.TestImages.noise;
import static dev.tintype.imaging.TestImages.paint;
import static dev.tintype.imaging.TestImages.png;
import static dev.tintype.imaging.TestImages.quadrants;
import static dev.tintype.imaging.TestImages.solid;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.EngineContract;
import dev.tintype.imaging.TestAnimations;
import dev.tintype.imaging.TestAnimations.Patch;
import dev.tintype.imaging.TestAnimations.Playback;
import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.steps.RemoveColor;
import dev.tintype.imaging.steps.StepOrder;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsException;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.steps.VipsSteps;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageOutputStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class VipsEngineTest extends EngineContract {
  private Engine engine;

  @BeforeEach
  void load() {
    engine = InstalledVips.engine();
  }

  @Override
  protected Engine engine() {
    return engine;
  }

  @ParameterizedTest
  @CsvSource({"WEBP, 80", "WEBP, 100", "AVIF, 80", "AVIF, 100"})
  void encode_modernFormat_readsBackWithAlphaAndWithoutExif(Format format, int quality) {
    BufferedImage image = paint(65, 33, (x, y) -> x < 32 ? 0xff3070b0 : CLEAR);

    byte[] file = engine.encode(image, new Encoding(format, quality, Rgba.WHITE));

    BufferedImage back = pixels(file, InputType.valueOf(format.name()));
    assertThat(TestImages.size(back)).isEqualTo(new Size(65, 33));
    assertColor(back, 10, 16, 0xff3070b0, 6);
    assertColor(back, 55, 16, CLEAR, 2);
    assertThat(new String(file, ISO_8859_1)).doesNotContainIgnoringCase("exif");
  }

  @ParameterizedTest
  @EnumSource(names = {"WEBP", "AVIF"})
  void reduce_modernFormatCutAnywhere_isCorrupt(InputType type) {
    byte[] file = engine.encode(noise(96, 64, 1), Encoding.of(Format.valueOf(type.name())));

    for (int length = 16; length < file.length - 1; length += file.length / 13) {
      byte[] cut = Arrays.copyOf(file, length);
      assertRefused(
          () -> engine.reduce(probe(cut, type), List.of(), Allowance.UNLIMITED),
          ErrorCode.CORRUPT_IMAGE);
    }
  }

  @Test
  void render_animationAsWebp_keepsFramesDelaysAndLoopCount() throws IOException {
    Size size = new Size(40, 20);
    Region all = Region.all(size);
    List<Patch> patches =
        List.of(new Patch(all, RED, 50), new Patch(all, GREEN, 120), new Patch(all, BLUE, 300));
    Plan plan = new Plan(all, size, Turn.NONE, Plan.Effects.NONE, size, Rgba.TRANSPARENT, true);

    byte[] webp =
        render(probe(TestAnimations.gif(size, 3, patches), InputType.GIF), plan, Format.WEBP);

    Playback result = TestAnimations.play(render(probe(webp, InputType.WEBP), plan, Format.GIF));
    assertThat(result.delays()).containsExactly(50, 120, 300);
    assertThat(result.plays()).isEqualTo(3);
    for (int i = 0; i < patches.size(); i++) {
      assertColor(result.frames().get(i), 20, 10, patches.get(i).argb(), 8);
    }
  }

  @Test
  void pixels_gifOfScreenSizeWithSmallFrame_keepsItsCanvas() {
    Size screen = new Size(640, 480);
    byte[] gif =
        TestAnimations.gif(screen, 1, List.of(new Patch(new Region(50, 50, 100, 100), RED, 0)));

    BufferedImage result = pixels(gif, InputType.GIF);

    assertThat(TestImages.size(result)).isEqualTo(screen);
    assertColor(result, 100, 100, RED, 0);
    assertColor(result, 400, 400, CLEAR, 0);
  }

  @ParameterizedTest
  @CsvSource({"100000, 188", "45455, 128", "0, 128"})
  void pixels_pngWithGamma_looksAsInABrowser(int gamma, int level) {
    byte[] declared = ByteBuffer.allocate(4).putInt(gamma).array();

    BufferedImage result =
        pixels(TestFiles.withChunk(png(solid(8, 8, 0x80808080)), "gAMA", declared), InputType.PNG);

    assertColor(result, 4, 4, Rgba.of(level, level, level, 0x80).argb(), 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {0xffff8001, 0x80fe7f01})
  void pixels_flatColorAtAnyScale_doesNotDrift(int color) {
    ImageFile source = lossless(solid(150, 100, color));

    for (int width = 1; width < 220; width += 13) {
      int height = 1 + width * 7 % 160;
      BufferedImage result = pixels(source, resized(source, width, height));
      assertThat(result.getRGB(0, 0, width, height, null, 0, width)).containsOnly(color);
    }
  }

  @Test
  void pixels_enlarged_doesNotShift() {
    ImageFile source = lossless(paint(4, 4, (x, y) -> x < 2 ? BLACK : WHITE));

    BufferedImage result = pixels(source, resized(source, 16, 4));

    assertThat((result.getRGB(7, 1) & 0xff) + (result.getRGB(8, 1) & 0xff)).isBetween(253, 257);
  }

  @Test
  void probe_tiffCutInALaterPage_isCorrupt() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    ImageWriter writer = ImageIO.getImageWritersByFormatName("tiff").next();
    try (ImageOutputStream output = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(output);
      writer.prepareWriteSequence(null);
      writer.writeToSequence(new IIOImage(noise(40, 20, 1), null, null), null);
      writer.writeToSequence(new IIOImage(noise(40, 20, 2), null, null), null);
      writer.endWriteSequence();
    }
    byte[] file = bytes.toByteArray();

    assertThat(probe(file, InputType.TIFF).frames()).isEqualTo(1);
    assertRefused(
        () -> probe(Arrays.copyOf(file, file.length * 3 / 4), InputType.TIFF),
        ErrorCode.CORRUPT_IMAGE);
  }

  @Test
  void pixels_grayscaleOfGreys_changesNothing() {
    BufferedImage greys = paint(256, 256, (x, y) -> y << 24 | x * 0x010101);
    Size size = TestImages.size(greys);
    Plan plan =
        new Plan(
            Region.all(size),
            size,
            Turn.NONE,
            StepOrder.arrange(new RemoveColor(true)),
            size,
            Rgba.WHITE,
            false);

    assertThat(pixels(lossless(greys), plan).getRGB(0, 0, 256, 256, null, 0, 256))
        .isEqualTo(greys.getRGB(0, 0, 256, 256, null, 0, 256));
  }

  @Test
  void reduce_jpegWithOddSides_writesCopiesOfTheAskedSize() throws IOException {
    ImageFile source = probe(jpeg(quadrants(803, 401)), InputType.JPEG);
    Copy copy = new Copy(newFile(), InputType.JPEG, source.size().scaled(0.5));

    engine.reduce(source, List.of(copy), Allowance.UNLIMITED);

    BufferedImage written = TestImages.decode(Files.readAllBytes(copy.file()));
    assertThat(TestImages.size(written)).isEqualTo(new Size(402, 201));
    assertQuadrants(written, 8);
  }

  @Test
  void reduce_copyCannotBeWritten_throwsIoException() {
    ImageFile source = lossless(quadrants(400, 200));
    Copy copy = new Copy(newFile().resolve("copy"), InputType.PNG, new Size(200, 100));

    assertThatThrownBy(() -> engine.reduce(source, List.of(copy), Allowance.UNLIMITED))
        .isInstanceOf(IOException.class);
  }

  @Test
  void render_fileHasGone_doesNotCallItCorrupt() throws IOException {
    ImageFile source = probe(jpeg(quadrants(40, 20)), InputType.JPEG);
    Files.delete(source.file());

    assertThatThrownBy(() -> render(source, whole(source), Format.PNG))
        .hasCauseInstanceOf(NoSuchFileException.class);
  }

  @Test
  void probe_pathThatLooksLikeOptions_isOnlyAPath() throws IOException {
    Path file =
        Files.write(newFile().resolveSibling("photo.png[shrink=2]"), jpeg(quadrants(40, 20)));

    assertThat(engine.probe(file, InputType.JPEG).size()).isEqualTo(new Size(40, 20));
  }

  @Test
  void probe_fileOfAnotherType_isCorruptWithoutInternals() {
    assertThatThrownBy(() -> probe(png(quadrants(40, 20)), InputType.JPEG))
        .hasMessage("The JPEG file is damaged or incomplete.")
        .hasCauseInstanceOf(VipsException.class);
  }

  @Test
  void load_fewerTypes_refusesTheOthersButRendersCopies() {
    Engine gifOnly = InstalledVips.engine(Set.of(InputType.GIF));
    ImageFile copy = lossless(quadrants(40, 20));
    ImageFile webp = probe(TestFiles.webp(new Size(8, 8), RED), InputType.WEBP);

    assertRefused(() -> gifOnly.probe(copy.file(), InputType.PNG), ErrorCode.UNSUPPORTED_TYPE);
    assertRefused(
        () -> gifOnly.pixels(webp, whole(webp), Allowance.UNLIMITED), ErrorCode.UNSUPPORTED_TYPE);
    assertQuadrants(gifOnly.pixels(copy, whole(copy), Allowance.UNLIMITED), 0);
    assertColor(pixels(webp, whole(webp)), 4, 4, RED, 0);
  }

  @Test
  void load_loaderOfNoAllowedType_staysBlocked() throws IOException {
    Path matrix = Files.writeString(newFile(), "1 1\n7\n");

    try (VipsScope scope = VipsScope.open(Allowance.UNLIMITED)) {
      assertThatThrownBy(
              () -> scope.operation("matrixload").text("filename", matrix.toString()).out())
          .hasMessageContaining("blocked");
    }
  }

  @Test
  void onStop_pipelineAlive_killsItAndIsHarmlessAfterwards() {
    Recorder allowance = new Recorder();
    try (VipsScope scope = VipsScope.open(allowance);
        VipsScope unstopped = VipsScope.open(Allowance.UNLIMITED)) {
      VipsImage image =
          VipsSteps.resize(JavaImages.toVips(scope, noise(200, 200, 1)), new Size(50, 50));

      allowance.abort.run();

      // Only libvips can fail a read through a scope that knows nothing of the stop.
      assertThatThrownBy(() -> image.in(unstopped).samples()).isInstanceOf(VipsException.class);
      assertRefused(image::samples, ErrorCode.TIMED_OUT);
    }
    allowance.abort.run();
  }

  @Test
  void encode_widerThanWebpAllows_namesTheLimit() {
    assertThatThrownBy(() -> engine.encode(solid(16384, 1, RED), Encoding.of(Format.WEBP)))
        .isInstanceOf(Problem.class)
        .hasMessageContaining("16383");
  }

  private static void assertRefused(ThrowingCallable work, ErrorCode code) {
    assertThatThrownBy(work)
        .isInstanceOfSatisfying(
            Problem.class, problem -> assertThat(problem.code()).isEqualTo(code));
  }

  private static final class Recorder implements Allowance {
    private Runnable abort;

    @Override
    public void reserve(long bytes) {}

    @Override
    public void check() {}

    @Override
    public void onStop(Runnable action) {
      abort = action;
    }
  }
}
