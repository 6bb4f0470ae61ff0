package dev.tintype.imaging;

import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.decode;
import static dev.tintype.imaging.TestImages.size;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.TestAnimations.Disposal;
import dev.tintype.imaging.TestAnimations.Patch;
import dev.tintype.imaging.TestAnimations.Playback;
import dev.tintype.imaging.format.EncoderOptions;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Frames, delays, loop counts, and the ways that frames are laid over each other. */
interface AnimationContract extends EngineFixture {
  Size CANVAS = new Size(40, 20);
  Region ALL = Region.all(CANVAS);
  Region LEFT = new Region(0, 0, 20, 20);
  Region RIGHT = new Region(20, 0, 20, 20);
  List<Patch> THREE =
      List.of(new Patch(ALL, RED, 50), new Patch(RIGHT, GREEN, 120), new Patch(LEFT, BLUE, 300));

  @ParameterizedTest
  @CsvSource({"GIF, 0", "GIF, 1", "GIF, 3", "PNG, 0", "PNG, 1", "PNG, 3", "WEBP, 0", "WEBP, 3"})
  default void render_animationAsGif_keepsFramesDelaysAndLoopCount(InputType type, int plays)
      throws IOException {
    ImageFile source = animation(type, plays, THREE);

    Playback result = play(source);

    assertThat(source.frames()).isEqualTo(3);
    assertThat(source.size()).isEqualTo(CANVAS);
    assertThat(result.delays()).containsExactly(50, 120, 300);
    assertThat(result.plays()).isEqualTo(plays);
    assertHalves(result, RED, RED, RED, GREEN, BLUE, GREEN);
  }

  @ParameterizedTest
  @EnumSource(names = {"GIF", "PNG", "WEBP"})
  default void render_frameThatClears_leavesTransparency(InputType type) throws IOException {
    List<Patch> patches =
        List.of(
            new Patch(ALL, RED, 50),
            new Patch(RIGHT, GREEN, 50, Disposal.CLEAR, true),
            new Patch(LEFT, BLUE, 50),
            new Patch(RIGHT, RED, 50));

    assertHalves(play(animation(type, 0, patches)), RED, RED, RED, GREEN, BLUE, CLEAR, BLUE, RED);
  }

  @ParameterizedTest
  @EnumSource(names = {"GIF", "PNG"})
  default void render_frameThatRestores_bringsBackWhatWasUnderIt(InputType type)
      throws IOException {
    List<Patch> patches =
        List.of(
            new Patch(ALL, RED, 50),
            new Patch(RIGHT, GREEN, 50, Disposal.RESTORE, true),
            new Patch(LEFT, BLUE, 50));

    assertHalves(play(animation(type, 0, patches)), RED, RED, RED, GREEN, BLUE, RED);
  }

  @ParameterizedTest
  @EnumSource(names = {"PNG", "WEBP"})
  default void render_translucentFrames_blendOrReplace(InputType type) throws IOException {
    List<Patch> patches =
        List.of(
            new Patch(ALL, RED, 50),
            new Patch(RIGHT, 0x800000ff, 50),
            new Patch(LEFT, CLEAR, 50, Disposal.KEEP, false));

    assertHalves(play(animation(type, 0, patches)), RED, RED, RED, 0xff7f0080, CLEAR, 0xff7f0080);
  }

  @Test
  default void render_apngWithHiddenDefaultImage_leavesItOut() throws IOException {
    ImageFile source = probe(TestAnimations.apng(CANVAS, 0, true, THREE), InputType.PNG);

    assertThat(source.frames()).isEqualTo(3);
    assertHalves(play(source), RED, RED, RED, GREEN, BLUE, GREEN);
    assertColor(pixels(source, whole(source)), 30, 10, RED, 0);
  }

  @ParameterizedTest
  @EnumSource(names = {"GIF", "PNG", "WEBP"})
  default void render_notAnimated_givesTheFirstFrame(InputType type) throws IOException {
    ImageFile source = animation(type, 0, THREE);

    byte[] gif = render(source, resized(source, 20, 10), Format.GIF);
    BufferedImage png = decode(render(source, animated(Turn.NONE, new Size(20, 10)), Format.PNG));

    assertHalves(TestAnimations.play(gif), RED, RED);
    assertThat(size(png)).isEqualTo(new Size(20, 10));
    assertColor(png, 15, 5, RED, 1);
  }

  @Test
  default void render_animationTurnedAndPadded_treatsEachFrameAlike() throws IOException {
    Plan plan = animated(new Turn(1, false), new Size(20, 20));

    Playback result =
        TestAnimations.play(render(animation(InputType.GIF, 0, THREE), plan, Format.GIF));

    assertThat(result.frames()).hasSize(3);
    BufferedImage last = result.frames().getLast();
    assertThat(size(last)).isEqualTo(new Size(20, 20));
    assertColor(last, 10, 3, BLUE, 8);
    assertColor(last, 10, 16, GREEN, 8);
    assertColor(last, 1, 10, WHITE, 8);
  }

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 3", "true, 1"})
  default void render_animationAsWebp_keepsFramesTimingAndCredits(boolean lossless, int plays)
      throws IOException {
    assumeTrue(subject().writes(Format.WEBP));
    List<Patch> patches =
        List.of(
            new Patch(ALL, RED, 50),
            new Patch(RIGHT, GREEN, 120, Disposal.CLEAR, true),
            new Patch(LEFT, BLUE, 300));
    Plan plan = new Plan(ALL, CANVAS, Turn.NONE, Plan.Effects.NONE, CANVAS, Rgba.WHITE, true);
    String xmp = "<x:xmpmeta xmlns:x='adobe:ns:meta/'/>";
    Encoding encoding =
        new Encoding(Format.WEBP, 95, Rgba.WHITE, new EncoderOptions(2, false, lossless, 0, xmp));

    byte[] webp =
        subject()
            .render(animation(InputType.GIF, plays, patches), plan, encoding, Allowance.UNLIMITED);

    assertThat(new String(webp, StandardCharsets.ISO_8859_1))
        .contains(xmp, lossless ? "VP8L" : "VP8 ");
    Playback result = play(probe(webp, InputType.WEBP));
    assertThat(result.delays()).containsExactly(50, 120, 300);
    assertThat(result.plays()).isEqualTo(plays);
    assertHalves(result, RED, RED, RED, GREEN, BLUE, CLEAR);
  }

  private ImageFile animation(InputType type, int plays, List<Patch> patches) {
    return probe(
        switch (type) {
          case GIF -> TestAnimations.gif(CANVAS, plays, patches);
          case WEBP -> TestAnimations.webp(CANVAS, plays, patches);
          default -> TestAnimations.apng(CANVAS, plays, false, patches);
        },
        type);
  }

  private static Plan animated(Turn turn, Size canvas) {
    return new Plan(ALL, new Size(20, 10), turn, Plan.Effects.NONE, canvas, Rgba.WHITE, true);
  }

  private Playback play(ImageFile source) throws IOException {
    return TestAnimations.play(render(source, animated(Turn.NONE, new Size(20, 10)), Format.GIF));
  }

  /** Takes the left and the right color of each frame in turn. */
  private static void assertHalves(Playback playback, int... colors) {
    assertThat(playback.frames()).hasSize(colors.length / 2);
    for (int i = 0; i < colors.length; i++) {
      assertColor(playback.frames().get(i / 2), i % 2 == 0 ? 3 : 16, 5, colors[i], 8);
    }
  }
}
