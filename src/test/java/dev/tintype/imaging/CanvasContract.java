package dev.tintype.imaging;

import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.assertColor;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Backdrops, overlays that repeat or overhang, and corners. */
public interface CanvasContract extends EngineFixture {
  @Test
  default void mount_backdrops_comeFromThePicture() {
    ImageFile halves = lossless(TestImages.paint(40, 20, (x, _) -> x < 20 ? RED : BLUE));

    BufferedImage average = pixels(halves, mounted(halves, CanvasLayout.Backdrop.AVERAGE, false));
    BufferedImage blurred = pixels(halves, mounted(halves, CanvasLayout.Backdrop.BLURRED, false));

    assertColor(average, 2, 5, 0xff800080, 1);
    assertColor(average, 3, 5, RED, 0);
    assertColor(blurred, 0, 50, RED, 1);
    assertColor(blurred, 40, 50, 0xff800080, 20);
    assertColor(blurred, 79, 50, BLUE, 1);
    assertColor(blurred, 23, 5, BLUE, 0);
  }

  @Test
  default void mount_flattening_showsTheBackdropThroughThePicture() {
    ImageFile veil = lossless(TestImages.solid(40, 20, 0x80ff0000));

    assertColor(
        pixels(veil, mounted(veil, CanvasLayout.Backdrop.COLOR, true)), 3, 5, 0xff807f00, 1);
    assertColor(
        pixels(veil, mounted(veil, CanvasLayout.Backdrop.COLOR, false)), 3, 5, 0x80ff0000, 0);
  }

  @ParameterizedTest
  @CsvSource({"-2, -1, 0, 0", "18, 17, 0, 0", "90, -90, 0, 0", "9, 8, 7, 6", "-30, 3, 5, 0"})
  default void overlay_overhangingOrRepeated_coversExactlyItsPlaces(
      int left, int top, int across, int down) {
    ImageFile source = lossless(TestImages.solid(20, 20, BLUE));
    Overlay mark =
        new Overlay(
            TestImages.solid(4, 4, RED), new Region(left, top, 4, 4), new Size(across, down), 1);

    BufferedImage result = marked(source, whole(source), mark);

    BufferedImage expected = TestImages.solid(20, 20, BLUE);
    for (int i = -20; i < 20; i++) {
      for (int j = -20; j < 20; j++) {
        expected.getGraphics().drawImage(mark.image(), left + i * across, top + j * down, null);
      }
    }
    assertThat(TestImages.difference(result, expected)).isZero();
  }

  @Test
  default void corners_areCutAfterTheOverlay() {
    ImageFile source = lossless(TestImages.solid(40, 20, BLUE));
    Size size = source.size();
    CanvasLayout oval =
        new CanvasLayout(
            0,
            0,
            CanvasLayout.Backdrop.COLOR,
            false,
            CanvasLayout.Corners.within(size, 99, 99, Rgba.TRANSPARENT));
    Plan plan =
        new Plan(
            Region.all(size), size, Turn.NONE, Plan.Effects.NONE, size, Rgba.WHITE, oval, false);
    Overlay everywhere =
        new Overlay(TestImages.solid(1, 1, RED), new Region(0, 0, 1, 1), new Size(1, 1), 1);

    BufferedImage result = marked(source, plan, everywhere);

    assertColor(result, 39, 19, CLEAR, 0);
    assertColor(result, 20, 10, RED, 0);
    double area = 0;
    for (int argb : result.getRGB(0, 0, 40, 20, null, 0, 40)) {
      area += (argb >>> 24) / 255.0;
    }
    assertThat(area).isBetween(Math.PI * 200 - 2, Math.PI * 200 + 2);
  }

  private BufferedImage marked(ImageFile source, Plan plan, Overlay mark) {
    return TestImages.decode(
        subject()
            .render(source, plan, Optional.of(mark), Encoding.of(Format.PNG), Allowance.UNLIMITED));
  }

  private static Plan mounted(ImageFile source, CanvasLayout.Backdrop backdrop, boolean flattens) {
    return new Plan(
        Region.all(source.size()),
        source.size(),
        Turn.NONE,
        Plan.Effects.NONE,
        new Size(80, 60),
        new Rgba(GREEN),
        new CanvasLayout(3, 5, backdrop, flattens, CanvasLayout.Corners.SQUARE),
        false);
  }
}
