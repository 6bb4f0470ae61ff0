package dev.tintype.imaging.animation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.TestAnimations;
import dev.tintype.imaging.TestAnimations.Playback;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.gif.GifAnimationWriter;
import dev.tintype.imaging.imageio.GifPlayer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Working on changes alone must give what working on whole frames gives. */
class FrameChangesTest {
  private static final Size SIZE = new Size(120, 90);

  @ParameterizedTest
  @CsvSource({"1, 50, 35", "2, 99, 69", "3, 7, 70", "4, 100, 70"})
  void resize_framesInTurn_equalsResizingEachAfresh(int seed, int width, int height) {
    Region region = new Region(9, 11, 100, 70);
    Size size = new Size(width, height);
    ChangeResizer resizer = new ChangeResizer(SIZE, region, size);

    for (int[] frame : frames(seed, 1 << 24, true)) {
      assertThat(resizer.resize(frame))
          .isEqualTo(new ChangeResizer(SIZE, region, size).resize(frame));
    }
  }

  @Test
  void resize_translucentBesideHiddenColor_keepsTheVisibleColor() {
    int[] stripes =
        IntStream.range(0, 120 * 90).map(i -> i % 2 == 0 ? 0x80ff0000 : 0x0000ff00).toArray();

    int[] resized = new ChangeResizer(SIZE, Region.all(SIZE), new Size(60, 45)).resize(stripes);

    assertThat(resized[60 * 22 + 30]).isEqualTo(0x40ff0000);
  }

  @ParameterizedTest
  @CsvSource({"1, 2", "2, 7", "3, 200"})
  void gif_ofGivenColors_playsBackExactlyInBothDecoders(int seed, int colors) throws IOException {
    List<int[]> frames = frames(seed, colors, true);
    byte[] file = gif(frames, IntStream.range(0, colors).toArray());

    Playback playback = TestAnimations.play(file);
    GifPlayer player = new GifPlayer(ByteBuffer.wrap(file));
    for (int i = 0; i < frames.size(); i++) {
      assertThat(pixels(playback, i)).isEqualTo(frames.get(i));
      assertThat(player.advance()).hasValue(10);
      assertThat(player.canvas()).isEqualTo(frames.get(i));
    }
  }

  @Test
  void gif_ofManyColors_neverChangesAStillPixel() throws IOException {
    List<int[]> frames = frames(5, 1 << 24, false);

    Playback playback = TestAnimations.play(gif(frames, new int[0]));

    for (int i = 1; i < frames.size(); i++) {
      int[] before = frames.get(i - 1);
      int[] after = frames.get(i);
      int[] shownBefore = pixels(playback, i - 1);
      int[] shown = pixels(playback, i);
      assertThat(shown).isNotEqualTo(shownBefore);
      assertThat(
              IntStream.range(0, shown.length)
                  .filter(at -> before[at] == after[at] && shownBefore[at] != shown[at]))
          .isEmpty();
    }
  }

  @Test
  void gif_equalFrames_becomeOneOfTheirWholeDelay() throws IOException {
    List<int[]> frames = frames(6, 7, false);
    GifAnimationWriter writer = new GifAnimationWriter(SIZE, new int[0]);
    writer.add(frames.getFirst(), 50);
    writer.add(frames.getFirst(), 70);
    writer.add(frames.getLast(), 30);

    assertThat(TestAnimations.play(writer.finish(0)).delays()).containsExactly(120, 30);
  }

  /** The delay is one at which equal frames are not merged. */
  private static byte[] gif(List<int[]> frames, int[] colors) {
    GifAnimationWriter writer = new GifAnimationWriter(SIZE, colors);
    frames.forEach(frame -> writer.add(frame, 10));
    return writer.finish(0);
  }

  private static int[] pixels(Playback playback, int index) {
    int width = SIZE.width();
    return playback.frames().get(index).getRGB(0, 0, width, SIZE.height(), null, 0, width);
  }

  /** Noise, and then rectangles of other noise or, if asked for, holes. */
  private static List<int[]> frames(int seed, int colors, boolean holes) {
    Random random = new Random(seed);
    int[] canvas = random.ints(SIZE.pixels(), 0, colors).map(rgb -> rgb | 0xff000000).toArray();
    List<int[]> frames = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      frames.add(canvas.clone());
      int left = random.nextInt(SIZE.width() - 20);
      int top = random.nextInt(SIZE.height() - 20);
      for (int at = 0; at < 400; at++) {
        canvas[(top + at / 20) * SIZE.width() + left + at % 20] =
            holes && i % 3 == 2 ? 0 : random.nextInt(colors) | 0xff000000;
      }
    }
    return frames;
  }
}
