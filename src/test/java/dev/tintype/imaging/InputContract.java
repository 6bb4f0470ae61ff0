package dev.tintype.imaging;

import static dev.tintype.imaging.TestFiles.ascii;
import static dev.tintype.imaging.TestFiles.exif;
import static dev.tintype.imaging.TestFiles.join;
import static dev.tintype.imaging.TestFiles.jpegWithExif;
import static dev.tintype.imaging.TestFiles.jpegWithProfile;
import static dev.tintype.imaging.TestFiles.webp;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.decode;
import static dev.tintype.imaging.TestImages.jpeg;
import static dev.tintype.imaging.TestImages.noise;
import static dev.tintype.imaging.TestImages.paint;
import static dev.tintype.imaging.TestImages.quadrants;
import static dev.tintype.imaging.TestImages.size;
import static dev.tintype.imaging.TestImages.solid;
import static dev.tintype.imaging.TestImages.write;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.TestAnimations.Patch;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Probing, proving a file whole, reduced copies, and keeping to the allowance. */
interface InputContract extends EngineFixture {
  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF", "TIFF", "BMP"})
  default void reduce_fileWithTrailingBytes_isAccepted(InputType type) throws IOException {
    ImageFile source =
        probe(join(write(quadrants(64, 48), type.name()), ascii("and some more")), type);

    assertThat(source.type()).isEqualTo(type);
    assertThat(source.size()).isEqualTo(new Size(64, 48));
    assertThat(source.frames()).isEqualTo(1);
    assertQuadrants(reduce(source), 6);
  }

  @Test
  default void probe_alphaChannel_isReported() {
    assertThat(lossless(solid(4, 4, RED)).hasAlpha()).isFalse();
    assertThat(lossless(solid(4, 4, 0x80ff0000)).hasAlpha()).isTrue();
    assertThat(probe(jpeg(solid(4, 4, RED)), InputType.JPEG).hasAlpha()).isFalse();
  }

  @Test
  default void pixels_losslessWebp_isExact() {
    assertColor(pixels(webp(new Size(9, 7), 0x80c04020), InputType.WEBP), 8, 6, 0x80c04020, 1);
  }

  @Test
  default void reduce_badExif_isAcceptedUnturned() throws IOException {
    byte[] jpeg = jpeg(quadrants(64, 48));
    for (byte[] exif :
        List.of(exif(0), exif(9), Arrays.copyOf(exif(6), 11), ascii("no EXIF at all"))) {
      assertQuadrants(reduce(probe(jpegWithExif(jpeg, exif), InputType.JPEG)), 6);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG", "GIF", "TIFF", "BMP", "WEBP"})
  default void reduce_truncatedFile_isCorrupt(InputType type) {
    byte[] file =
        type == InputType.WEBP ? webp(new Size(9, 7), RED) : write(noise(120, 90, 3), type.name());

    for (int length : new int[] {12, file.length / 2, file.length * 9 / 10}) {
      assertCorrupt(() -> reduce(probe(Arrays.copyOf(file, length), type)));
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"JPEG", "PNG"})
  default void render_truncatedFile_isCorrupt(InputType type) {
    byte[] file = write(noise(120, 90, 3), type.name());

    assertCorrupt(
        () -> {
          ImageFile source = probe(Arrays.copyOf(file, file.length / 2), type);
          render(source, resized(source, 12, 9), Format.PNG);
        });
  }

  @Test
  default void reduce_animationCutInItsLastFrame_isCorrupt() {
    Size size = AnimationContract.CANVAS;
    List<Patch> patches = AnimationContract.THREE;

    Map.of(
            InputType.GIF, TestAnimations.gif(size, 0, patches),
            InputType.PNG, TestAnimations.apng(size, 0, false, patches),
            InputType.WEBP, TestAnimations.webp(size, 0, patches))
        .forEach(
            (type, file) ->
                assertCorrupt(() -> reduce(probe(Arrays.copyOf(file, file.length - 24), type))));
  }

  @Test
  default void probe_hugeClaimedSize_isReportedWithoutDecoding() {
    Size huge = new Size(60_000, 50_000);

    assertThat(probe(TestFiles.png(huge, 8, 2, new byte[100]), InputType.PNG).size())
        .isEqualTo(huge);
  }

  @Test
  default void reduce_orientedJpegWithProfile_writesUprightSrgbCopies() throws IOException {
    // Upside down, and in linear light.
    BufferedImage stored = paint(640, 480, (x, y) -> y < 240 ? 0xff808080 : x < 320 ? GREEN : RED);
    byte[] linear = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    ImageFile source =
        probe(jpegWithExif(jpegWithProfile(jpeg(stored), linear), exif(3)), InputType.JPEG);
    List<Copy> copies =
        List.of(
            new Copy(newFile(), InputType.JPEG, new Size(320, 240)),
            new Copy(newFile(), InputType.JPEG, new Size(160, 120)));

    BufferedImage preview = subject().reduce(source, copies, Allowance.UNLIMITED);

    assertThat(size(preview)).isEqualTo(new Size(100, 75));
    assertColor(preview, 25, 18, RED, 24);
    for (Copy copy : copies) {
      byte[] file = Files.readAllBytes(copy.file());
      BufferedImage image = decode(file);
      assertThat(size(image)).isEqualTo(copy.size());
      assertColor(image, 10, 10, RED, 24);
      assertColor(image, 10, image.getHeight() - 10, 0xffbcbcbc, 4);
      String text = new String(file, ISO_8859_1);
      assertThat(text).doesNotContain("Exif", "ICC_PROFILE");
    }
  }

  @Test
  default void reduce_alpha_staysInCopiesAndPreview() throws IOException {
    ImageFile source = lossless(paint(301, 201, (x, y) -> x < 150 ? CLEAR : BLUE));
    Copy copy = new Copy(newFile(), InputType.PNG, new Size(151, 101));

    BufferedImage preview = subject().reduce(source, List.of(copy), Allowance.UNLIMITED);

    BufferedImage image = decode(Files.readAllBytes(copy.file()));
    assertThat(size(image)).isEqualTo(copy.size());
    assertThat(size(preview)).isEqualTo(new Size(100, 67));
    for (BufferedImage result : List.of(image, preview)) {
      assertColor(result, 5, 5, CLEAR, 0);
      assertColor(result, 95, 5, BLUE, 1);
    }
  }

  @Test
  default void reduce_animation_previewsTheFirstFrame() throws IOException {
    byte[] gif = TestAnimations.gif(AnimationContract.CANVAS, 0, AnimationContract.THREE);

    BufferedImage preview = reduce(probe(gif, InputType.GIF));

    assertThat(size(preview)).isEqualTo(AnimationContract.CANVAS);
    assertColor(preview, 30, 10, RED, 0);
  }

  /** The pixels are missing, so work that decoded first would fail as corrupt instead. */
  @Test
  default void everyDecode_memoryRefused_stopsBeforeDecoding() {
    ImageFile source = probe(TestFiles.png(new Size(900, 900), 8, 2, new byte[100]), InputType.PNG);
    Problem refusal = new Problem(ErrorCode.OVERLOADED, "No memory.");

    assertEveryDecodeFails(
        source,
        refusal,
        bytes -> {
          assertThat(bytes).isPositive().isGreaterThanOrEqualTo(source.decodeMemory());
          throw refusal;
        },
        () -> {});
  }

  @Test
  default void everyDecode_deadlinePassed_stops() {
    Problem late = new Problem(ErrorCode.TIMED_OUT, "Too late.");

    assertEveryDecodeFails(
        lossless(quadrants(64, 48)),
        late,
        bytes -> {},
        () -> {
          throw late;
        });
  }

  private void assertEveryDecodeFails(
      ImageFile source, Problem expected, LongConsumer reserve, Runnable check) {
    Allowance allowance =
        new Allowance() {
          @Override
          public void reserve(long bytes) {
            reserve.accept(bytes);
          }

          @Override
          public void check() {
            check.run();
          }

          @Override
          public void onStop(Runnable abort) {}
        };
    Plan plan = resized(source, 30, 30);
    assertThatThrownBy(() -> subject().reduce(source, List.of(), allowance)).isSameAs(expected);
    assertThatThrownBy(() -> subject().pixels(source, plan, allowance)).isSameAs(expected);
    assertThatThrownBy(() -> subject().render(source, plan, Encoding.of(Format.PNG), allowance))
        .isSameAs(expected);
  }

  private BufferedImage reduce(ImageFile source) throws IOException {
    return subject().reduce(source, List.of(), Allowance.UNLIMITED);
  }

  private static void assertCorrupt(ThrowingCallable work) {
    assertThatThrownBy(work)
        .isInstanceOfSatisfying(
            Problem.class,
            problem -> assertThat(problem.code()).isEqualTo(ErrorCode.CORRUPT_IMAGE));
  }
}
