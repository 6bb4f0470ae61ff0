package dev.tintype.imaging.planar;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.vips.InstalledVips;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DcScansTest {
  private static final Size SIZE = new Size(403, 301);

  private final Engine engine = InstalledVips.engine();

  @Test
  void decode_progressiveFile_givesTheLibrarysPixels() throws IOException {
    assertSamePixels(noise(true));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"subsample-mode=off", "restart-interval=7", "Q=3", "Q=100,restart-interval=1"})
  void decode_otherSamplingsStepsAndRestarts_givesTheLibrarysPixels(
      String options, @TempDir Path folder) throws Exception {
    Path plain = Files.write(folder.resolve("plain.jpg"), noise(false));
    Path made = folder.resolve("made.jpg");
    Process vips =
        new ProcessBuilder("vips", "copy", plain.toString(), made + "[interlace," + options + "]")
            .start();
    assertThat(vips.waitFor()).isZero();

    assertSamePixels(Files.readAllBytes(made));
  }

  @Test
  void decode_baselineFile_declines() throws IOException {
    YCbCrPlanes planes =
        YCbCrPlanes.allocate(Arena.ofAuto(), new Size(51, 38), ChromaSampling.HALF);

    assertThat(DcScans.decode(MemorySegment.ofArray(noise(false)), planes)).isFalse();
  }

  private static void assertSamePixels(byte[] bytes) {
    try (Arena arena = Arena.ofConfined();
        TurboJpeg turbo = new TurboJpeg(arena)) {
      MemorySegment file = arena.allocateFrom(JAVA_BYTE, bytes);
      YCbCrPlanes expected = turbo.decode(file, SIZE, DcScans.SHRINK, true).orElseThrow();
      YCbCrPlanes planes = YCbCrPlanes.allocate(arena, expected.size(), expected.chroma());

      assertThat(DcScans.decode(file, planes)).isTrue();
      assertThat(turbo.toRgb(planes).toArray(JAVA_BYTE))
          .isEqualTo(turbo.toRgb(expected).toArray(JAVA_BYTE));
    }
  }

  @Test
  void render_atAnEighthWithBrokenAcScans_isRefused(@TempDir Path folder) throws IOException {
    byte[] whole = noise(true);
    int scan = lastMarker(whole, 0xda);
    int table = lastMarker(whole, 0xc4);
    assertThat(thumbnail(whole, folder)).isNotEmpty();

    for (byte[] broken :
        List.of(
            Arrays.copyOf(whole, whole.length - 100),
            Arrays.copyOf(whole, table),
            with(whole, scan + 5, 9), // no such component
            with(whole, scan + 6, 3), // no such table
            with(whole, scan + 8, 64), // no such coefficient
            with(whole, table + 5, 200))) { // more codes than there are
      assertThatThrownBy(() -> thumbnail(broken, folder)).isInstanceOf(Problem.class);
    }
  }

  private byte[] thumbnail(byte[] file, Path folder) throws IOException {
    Path path = Files.write(Files.createTempFile(folder, "", ".jpg"), file);
    ImageFile source = engine.probe(path, InputType.JPEG);
    Plan plan = Plan.resize(Region.all(SIZE), new Size(32, 24));
    return engine.render(source, plan, Encoding.of(Format.JPEG), Allowance.UNLIMITED);
  }

  private static byte[] with(byte[] file, int at, int value) {
    byte[] changed = file.clone();
    changed[at] = (byte) value;
    return changed;
  }

  private static int lastMarker(byte[] file, int marker) {
    return IntStream.range(0, file.length - 1)
        .filter(at -> file[at] == (byte) 0xff && file[at + 1] == (byte) marker)
        .max()
        .orElseThrow();
  }

  private static byte[] noise(boolean progressive) throws IOException {
    Random random = new Random(3);
    BufferedImage image =
        new BufferedImage(SIZE.width(), SIZE.height(), BufferedImage.TYPE_INT_RGB);
    image
        .createGraphics()
        .drawImage(
            TestImages.paint(SIZE.width(), SIZE.height(), (_, _) -> 0xff000000 | random.nextInt()),
            0,
            0,
            null);
    ImageWriter writer = ImageIO.getImageWritersByFormatName("jpeg").next();
    ImageWriteParam settings = writer.getDefaultWriteParam();
    settings.setProgressiveMode(
        progressive ? ImageWriteParam.MODE_DEFAULT : ImageWriteParam.MODE_DISABLED);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(output);
      writer.write(null, new IIOImage(image, null, null), settings);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
