package dev.tintype.images.ingest;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Encodes Evan Wallace's ThumbHash placeholder format: the lowest cosine terms of a picture's
 * lightness, two color axes and alpha, in about 25 bytes.
 */
final class ThumbHash {
  /** A channel's mean, its other terms from 0 to 1, and the scale that these were divided by. */
  private record Terms(double mean, double[] waves, double scale) {}

  private final int width;
  private final int height;
  private final byte[] hash = new byte[32];
  private int bits;

  private ThumbHash(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** The picture should be at most 100 pixels a side; more only costs time. */
  static byte[] of(BufferedImage image) {
    int width = image.getWidth();
    int height = image.getHeight();
    int[] pixels = image.getRGB(0, 0, width, height, null, 0, width);
    return new ThumbHash(width, height).encode(pixels);
  }

  private byte[] encode(int[] pixels) {
    double[] alpha = Arrays.stream(pixels).mapToDouble(pixel -> (pixel >>> 24) / 255.0).toArray();
    double[] red = overAverage(pixels, 16, alpha);
    double[] green = overAverage(pixels, 8, alpha);
    double[] blue = overAverage(pixels, 0, alpha);
    boolean translucent = Arrays.stream(alpha).anyMatch(value -> value < 1);

    // Alpha takes its room from lightness.
    double detail = (translucent ? 5.0 : 7.0) / Math.max(width, height);
    int across = (int) Math.max(1, Math.round(detail * width));
    int down = (int) Math.max(1, Math.round(detail * height));
    Terms light =
        terms(i -> (red[i] + green[i] + blue[i]) / 3, Math.max(3, across), Math.max(3, down));
    Terms yellowBlue = terms(i -> (red[i] + green[i]) / 2 - blue[i], 3, 3);
    Terms redGreen = terms(i -> red[i] - green[i], 3, 3);

    putFraction(light.mean(), 6);
    putFraction((1 + yellowBlue.mean()) / 2, 6);
    putFraction((1 + redGreen.mean()) / 2, 6);
    putFraction(light.scale(), 5);
    put(translucent ? 1 : 0, 1);
    put(width > height ? down : across, 3);
    putFraction(yellowBlue.scale(), 6);
    putFraction(redGreen.scale(), 6);
    put(width > height ? 1 : 0, 1);
    List<Terms> channels = new ArrayList<>(List.of(light, yellowBlue, redGreen));
    if (translucent) {
      Terms opacity = terms(i -> alpha[i], 5, 5);
      putFraction(opacity.mean(), 4);
      putFraction(opacity.scale(), 4);
      channels.add(opacity);
    }
    channels.forEach(terms -> Arrays.stream(terms.waves()).forEach(wave -> putFraction(wave, 4)));
    return Arrays.copyOf(hash, (bits + 7) / 8);
  }

  /** One color channel from 0 to 1, with its average showing through where it is transparent. */
  private static double[] overAverage(int[] pixels, int shift, double[] alpha) {
    double[] shown = new double[pixels.length];
    Arrays.setAll(shown, i -> alpha[i] * (pixels[i] >> shift & 0xff) / 255);
    double coverage = Arrays.stream(alpha).sum();
    double average = coverage == 0 ? 0 : Arrays.stream(shown).sum() / coverage;
    Arrays.setAll(shown, i -> shown[i] + average * (1 - alpha[i]));
    return shown;
  }

  /** The terms in the low-frequency triangle of an {@code across} by {@code down} grid. */
  private Terms terms(IntToDoubleFunction channel, int across, int down) {
    double[] values = IntStream.range(0, width * height).mapToDouble(channel).toArray();
    DoubleStream.Builder found = DoubleStream.builder();
    for (int v = 0; v < down; v++) {
      for (int u = 0; u * down < across * (down - v); u++) {
        found.add(project(values, cosine(u, width), cosine(v, height)));
      }
    }
    double[] all = found.build().toArray();
    double scale = Arrays.stream(all).skip(1).map(Math::abs).max().orElse(0);
    double[] waves =
        Arrays.stream(all).skip(1).map(term -> scale == 0 ? 0 : (1 + term / scale) / 2).toArray();
    return new Terms(all[0], waves, scale);
  }

  private static double[] cosine(int frequency, int length) {
    double[] wave = new double[length];
    Arrays.setAll(wave, i -> Math.cos(Math.PI * frequency * (i + 0.5) / length));
    return wave;
  }

  private double project(double[] values, double[] horizontal, double[] vertical) {
    double sum = 0;
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        sum += values[y * width + x] * horizontal[x] * vertical[y];
      }
    }
    return sum / values.length;
  }

  private void putFraction(double fraction, int count) {
    put((int) Math.round(fraction * ((1 << count) - 1)), count);
  }

  /** Fields are packed from the lowest bit of the first byte up. */
  private void put(int value, int count) {
    for (int i = 0; i < count; i++, bits++) {
      hash[bits / 8] |= (byte) ((value >> i & 1) << (bits % 8));
    }
  }
}
