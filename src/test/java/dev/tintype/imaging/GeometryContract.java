package dev.tintype.imaging;

import static dev.tintype.imaging.TestFiles.exif;
import static dev.tintype.imaging.TestFiles.jpegWithExif;
import static dev.tintype.imaging.TestFiles.withChunk;
import static dev.tintype.imaging.TestImages.BLACK;
import static dev.tintype.imaging.TestImages.BLUE;
import static dev.tintype.imaging.TestImages.CLEAR;
import static dev.tintype.imaging.TestImages.GREEN;
import static dev.tintype.imaging.TestImages.RED;
import static dev.tintype.imaging.TestImages.WHITE;
import static dev.tintype.imaging.TestImages.YELLOW;
import static dev.tintype.imaging.TestImages.assertColor;
import static dev.tintype.imaging.TestImages.assertQuadrants;
import static dev.tintype.imaging.TestImages.brightness;
import static dev.tintype.imaging.TestImages.decode;
import static dev.tintype.imaging.TestImages.jpeg;
import static dev.tintype.imaging.TestImages.noise;
import static dev.tintype.imaging.TestImages.paint;
import static dev.tintype.imaging.TestImages.png;
import static dev.tintype.imaging.TestImages.quadrants;
import static dev.tintype.imaging.TestImages.size;
import static dev.tintype.imaging.TestImages.solid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.steps.Blur;
import dev.tintype.imaging.steps.RemoveColor;
import dev.tintype.imaging.steps.Sharpen;
import dev.tintype.imaging.steps.StepOrder;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sizes, regions, orientations, padding and filters. */
interface GeometryContract extends EngineFixture {
  @Test
  default void render_anySizes_givesExactlyThePlannedOne() {
    Random random = new Random(1);
    int color = 0xff4080c0;
    for (int i = 0; i < 60; i++) {
      BufferedImage image = solid(side(random), side(random), color);
      ImageFile source = i % 2 == 0 ? lossless(image) : probe(jpeg(image), InputType.JPEG);
      Plan plan = resized(source, side(random), side(random));

      BufferedImage result = decode(render(source, plan, Format.PNG));

      assertThat(size(result)).as("%s", plan).isEqualTo(plan.scaled());
      assertColor(result, 0, 0, color, 4);
      assertColor(result, result.getWidth() - 1, result.getHeight() - 1, color, 4);
    }
  }

  private static int side(Random random) {
    return random.nextInt(4) == 0 ? 1 : 1 + random.nextInt(300);
  }

  @Test
  default void pixels_anyScale_keepsMeanBrightness() {
    BufferedImage image = paint(640, 480, (x, y) -> BLACK | (x * y % 97 + x / 5) * 0x010101);
    for (ImageFile source : List.of(lossless(image), probe(jpeg(image), InputType.JPEG))) {
      for (int width : new int[] {17, 80, 213, 639, 900}) {
        BufferedImage result = pixels(source, resized(source, width, width * 3 / 4));

        assertThat(result.getType()).isEqualTo(BufferedImage.TYPE_INT_ARGB);
        assertThat(brightness(result)).isCloseTo(brightness(image), within(2.0));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {5, 90})
  default void pixels_fineStripesShrunk_becomeGrey(int height) {
    ImageFile source = lossless(paint(600, 40, (x, y) -> x % 3 == 0 ? WHITE : BLACK));

    BufferedImage result = pixels(source, resized(source, 47, height));

    for (int x = 3; x < 44; x++) {
      assertColor(result, x, 2, 0xff555555, 12);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  default void pixels_orientationWithRegionAndTurn_cutsFromTheUprightPicture(int orientation) {
    BufferedImage stored = stored(quadrants(192, 128), orientation);
    ImageFile source = probe(jpegWithExif(jpeg(stored), exif(orientation)), InputType.JPEG);
    assertThat(source.size()).isEqualTo(new Size(192, 128));
    assertQuadrants(pixels(source, resized(source, 48, 32)), 12);

    // Off centre, so that a region taken from the wrong side shows other colors.
    Region region = new Region(72, 16, 96, 64);
    Size scaled = new Size(48, 32);
    BufferedImage cut =
        paint(48, 32, (x, y) -> y < 24 ? (x < 12 ? RED : GREEN) : (x < 12 ? BLUE : YELLOW));
    for (int i = 0; i < 8; i++) {
      Turn turn = new Turn(i % 4, i >= 4);
      Plan plan =
          new Plan(region, scaled, turn, Plan.Effects.NONE, turn.apply(scaled), Rgba.WHITE, false);
      BufferedImage expected = turned(cut, turn);

      BufferedImage result = pixels(source, plan);

      assertThat(size(result)).isEqualTo(size(expected));
      for (int y = 3; y < result.getHeight(); y += result.getHeight() / 2 - 3) {
        for (int x = 3; x < result.getWidth(); x += result.getWidth() / 2 - 3) {
          assertColor(result, x, y, expected.getRGB(x, y), 60);
        }
      }
    }
  }

  /** How a camera stores the picture, straight from the table in the EXIF standard. */
  private static BufferedImage stored(BufferedImage upright, int orientation) {
    int right = upright.getWidth() - 1;
    int bottom = upright.getHeight() - 1;
    return paint(
        1 + (orientation < 5 ? right : bottom),
        1 + (orientation < 5 ? bottom : right),
        (x, y) ->
            switch (orientation) {
              case 1 -> upright.getRGB(x, y);
              case 2 -> upright.getRGB(right - x, y);
              case 3 -> upright.getRGB(right - x, bottom - y);
              case 4 -> upright.getRGB(x, bottom - y);
              case 5 -> upright.getRGB(y, x);
              case 6 -> upright.getRGB(right - y, x);
              case 7 -> upright.getRGB(right - y, bottom - x);
              default -> upright.getRGB(y, bottom - x);
            });
  }

  private static BufferedImage turned(BufferedImage image, Turn turn) {
    BufferedImage result = image;
    for (int i = 0; i < turn.quarters(); i++) {
      result = stored(result, 8);
    }
    return turn.mirrored() ? stored(result, 2) : result;
  }

  @Test
  default void pixels_pngWithOrientation_isUpright() {
    byte[] file = withChunk(png(stored(quadrants(60, 40), 6)), "eXIf", exif(6));

    BufferedImage result = pixels(file, InputType.PNG);

    assertThat(size(result)).isEqualTo(new Size(60, 40));
    assertQuadrants(result, 0);
  }

  @Test
  default void pixels_regionAtItsOwnSize_isExact() {
    BufferedImage image = noise(40, 30, 2);

    BufferedImage result =
        pixels(lossless(image), Plan.resize(new Region(7, 5, 11, 9), new Size(11, 9)));

    assertThat(result.getRGB(0, 0, 11, 9, null, 0, 11))
        .isEqualTo(image.getRGB(7, 5, 11, 9, null, 0, 11));
  }

  @ParameterizedTest
  @ValueSource(ints = {BLUE, CLEAR, 0x8000ff00})
  default void render_largerCanvas_centresThePictureOnThePadding(int padding) {
    ImageFile source = lossless(solid(40, 20, RED));
    Plan plan =
        new Plan(
            Region.all(source.size()),
            new Size(20, 10),
            new Turn(1, false),
            Plan.Effects.NONE,
            new Size(15, 23),
            new Rgba(padding),
            false);

    BufferedImage result = decode(render(source, plan, Format.PNG));

    assertThat(size(result)).isEqualTo(new Size(15, 23));
    for (int y = 0; y < 23; y++) {
      for (int x = 0; x < 15; x++) {
        assertColor(result, x, y, x >= 2 && x < 12 && y >= 1 && y < 21 ? RED : padding, 1);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 8})
  default void pixels_blur_spreadsAnEdgeBySigma(int sigma) {
    BufferedImage edge = paint(100, 20, (x, y) -> x < 50 ? BLACK : WHITE);

    BufferedImage result = filtered(edge, StepOrder.arrange(new Blur(sigma)));

    assertColor(result, 0, 0, BLACK, 2);
    assertColor(result, 99, 19, WHITE, 2);
    assertThat(result.getRGB(49 - sigma / 2, 10) & 0xff).isBetween(40, 90);
    assertThat(result.getRGB(50 + sigma / 2, 10) & 0xff).isBetween(165, 215);
  }

  @Test
  default void pixels_blurBesideTransparency_keepsTheColor() {
    BufferedImage edge = paint(60, 20, (x, y) -> x < 30 ? WHITE : CLEAR);

    Rgba middle = new Rgba(filtered(edge, StepOrder.arrange(new Blur(3))).getRGB(30, 10));

    assertThat(middle.alpha()).isBetween(80, 140);
    assertThat(middle.green()).isGreaterThan(248);
  }

  @Test
  default void pixels_sharpen_steepensAnEdgeAndLeavesTheRest() {
    BufferedImage edge = paint(60, 20, (x, y) -> x < 30 ? 0xff606060 : 0xffa0a0a0);

    BufferedImage result = filtered(edge, StepOrder.arrange(new Sharpen(1.5)));

    assertThat(result.getRGB(29, 10) & 0xff).isLessThan(0x60 - 5);
    assertThat(result.getRGB(30, 10) & 0xff).isGreaterThan(0xa0 + 5);
    assertColor(result, 2, 10, 0xff606060, 2);
  }

  @Test
  default void pixels_grayscale_keepsLuminanceAndAlpha() {
    BufferedImage image = paint(3, 1, (x, y) -> new int[] {GREEN, BLUE, 0x80808080}[x]);

    BufferedImage result = filtered(image, StepOrder.arrange(new RemoveColor(true)));

    assertColor(result, 0, 0, 0xffdcdcdc, 4);
    assertColor(result, 1, 0, 0xff4c4c4c, 4);
    assertColor(result, 2, 0, 0x80808080, 2);
  }

  private BufferedImage filtered(BufferedImage image, Plan.Effects effects) {
    Size size = size(image);
    return pixels(
        lossless(image),
        new Plan(Region.all(size), size, Turn.NONE, effects, size, Rgba.WHITE, false));
  }
}
