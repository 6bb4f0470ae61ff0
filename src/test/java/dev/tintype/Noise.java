package dev.tintype;

import dev.tintype.imaging.TestImages;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;

/** Images that no other test has, and that do not compress. */
public final class Noise {
  private static final AtomicLong SEEDS = new AtomicLong();

  private Noise() {}

  public static BufferedImage image(int width, int height) {
    Random random = new Random(SEEDS.incrementAndGet());
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, height, random.ints((long) width * height).toArray(), 0, width);
    return image;
  }

  public static byte[] png(int width, int height) {
    return TestImages.png(image(width, height));
  }

  public static byte[] jpeg(int width, int height) {
    return TestImages.jpeg(image(width, height));
  }
}
