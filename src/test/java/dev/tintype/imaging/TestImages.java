package dev.tintype.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Makes images for tests and checks their pixels, with none of the code under test. */
public final class TestImages {
  public static final int RED = 0xffff0000;
  public static final int GREEN = 0xff00ff00;
  public static final int BLUE = 0xff0000ff;
  public static final int YELLOW = 0xffffff00;
  public static final int WHITE = 0xffffffff;
  public static final int BLACK = 0xff000000;
  public static final int CLEAR = 0;

  private TestImages() {}

  /** Red at the top left, green at the top right, blue at the bottom left, and yellow. */
  public static BufferedImage quadrants(int width, int height) {
    return paint(
        width,
        height,
        (x, y) -> y < height / 2 ? (x < width / 2 ? RED : GREEN) : (x < width / 2 ? BLUE : YELLOW));
  }

  public static BufferedImage solid(int width, int height, int argb) {
    return paint(width, height, (x, y) -> argb);
  }

  /** Opaque noise, which compresses badly. */
  public static BufferedImage noise(int width, int height, long seed) {
    Random random = new Random(seed);
    return paint(width, height, (x, y) -> BLACK | random.nextInt());
  }

  /** An image from the ARGB color at each x and y. It has alpha only if a pixel needs it. */
  public static BufferedImage paint(int width, int height, IntBinaryOperator color) {
    int[] pixels = new int[width * height];
    Arrays.setAll(pixels, at -> color.applyAsInt(at % width, at / width));
    boolean opaque = Arrays.stream(pixels).allMatch(pixel -> pixel >>> 24 == 255);
    BufferedImage image =
        new BufferedImage(
            width, height, opaque ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB);
    image.setRGB(0, 0, width, height, pixels, 0, width);
    return image;
  }

  public static byte[] jpeg(BufferedImage image) {
    return write(image, "jpeg");
  }

  public static byte[] png(BufferedImage image) {
    return write(image, "png");
  }

  /** Writes any format that ImageIO knows by this name. */
  public static byte[] write(BufferedImage image, String format) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
      assertThat(ImageIO.write(image, format, output)).as("a writer for %s", format).isTrue();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The first frame. Grey comes back as RGB, because {@code getRGB} would brighten it. */
  public static BufferedImage decode(byte[] file) {
    try {
      BufferedImage image = ImageIO.read(new ByteArrayInputStream(file));
      assertThat(image).as("a file that ImageIO can read").isNotNull();
      return image.getColorModel().getNumColorComponents() == 1 ? greyAsRgb(image) : image;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static BufferedImage greyAsRgb(BufferedImage grey) {
    int shift = grey.getColorModel().getComponentSize(0) - 8;
    return paint(
        grey.getWidth(),
        grey.getHeight(),
        (x, y) ->
            (grey.getRGB(x, y) & BLACK)
                | (grey.getRaster().getSample(x, y, 0) >> shift) * 0x010101);
  }

  public static Size size(BufferedImage image) {
    return new Size(image.getWidth(), image.getHeight());
  }

  /** The mean of red, green and blue over the image, from 0 to 255. */
  public static double brightness(BufferedImage image) {
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .mapToObj(Rgba::new)
        .mapToDouble(color -> (color.red() + color.green() + color.blue()) / 3.0)
        .average()
        .orElseThrow();
  }

  /** Compares each channel. Where full transparency is expected, only alpha counts. */
  public static void assertColor(BufferedImage image, int x, int y, int argb, int tolerance) {
    int actual = image.getRGB(x, y);
    int apart = 0;
    for (int shift = argb >>> 24 == 0 ? 24 : 0; shift < 32; shift += 8) {
      apart = Math.max(apart, Math.abs((actual >> shift & 0xff) - (argb >> shift & 0xff)));
    }
    assertThat(apart)
        .as("pixel %d,%d is %08x and should be %08x", x, y, actual, argb)
        .isLessThanOrEqualTo(tolerance);
  }

  /** Checks the middle of each quarter against {@link #quadrants}. */
  public static void assertQuadrants(BufferedImage image, int tolerance) {
    int width = image.getWidth();
    int height = image.getHeight();
    assertColor(image, width / 4, height / 4, RED, tolerance);
    assertColor(image, width * 3 / 4, height / 4, GREEN, tolerance);
    assertColor(image, width / 4, height * 3 / 4, BLUE, tolerance);
    assertColor(image, width * 3 / 4, height * 3 / 4, YELLOW, tolerance);
  }

  /** The mean difference of a channel, from 0 to 255, as seen on white. */
  public static double difference(BufferedImage a, BufferedImage b) {
    long sum = 0;
    for (int y = 0; y < a.getHeight(); y++) {
      for (int x = 0; x < a.getWidth(); x++) {
        Rgba one = new Rgba(a.getRGB(x, y)).onWhite();
        Rgba other = new Rgba(b.getRGB(x, y)).onWhite();
        sum += Math.abs(one.red() - other.red()) + Math.abs(one.green() - other.green());
        sum += Math.abs(one.blue() - other.blue());
      }
    }
    return sum / (3.0 * a.getWidth() * a.getHeight());
  }
}
