package dev.tintype.images.render;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Region;
import java.awt.image.BufferedImage;

/** Slides a crop to where a picture has the most detail, strong color and skin. */
final class SmartCrop {
  static final int SAMPLE_SIDE = 128;

  private static final double SATURATION_WEIGHT = 0.15;
  private static final double SKIN_BONUS = 40;

  private SmartCrop() {}

  /**
   * @param sample a small picture of {@code area}
   * @param window spans the area in one direction, and moves in the other
   */
  static Region place(Region window, Region area, BufferedImage sample) {
    boolean sideways = window.width() < area.width();
    int whole = sideways ? area.width() : area.height();
    int part = sideways ? window.width() : window.height();
    double[] interest = interestByLine(sample, sideways);
    int span = Math.clamp(Math.round((double) part * interest.length / whole), 1, interest.length);
    int room = interest.length - span;
    double position = room == 0 ? 0.5 : (double) bestStart(interest, span) / room;
    int offset = (int) Math.round(position * (whole - part));
    return sideways
        ? new Region(area.x() + offset, window.y(), window.width(), window.height())
        : new Region(window.x(), area.y() + offset, window.width(), window.height());
  }

  private static int bestStart(double[] interest, int span) {
    // Starting from the middle keeps a featureless picture centred.
    int best = (interest.length - span) / 2;
    double bestScore = score(interest, best, span);
    for (int start = 0; start + span <= interest.length; start++) {
      double score = score(interest, start, span);
      if (score > bestScore) {
        best = start;
        bestScore = score;
      }
    }
    return best;
  }

  /** The middle of the window counts most, so the subject is not left at its edge. */
  private static double score(double[] interest, int start, int span) {
    double score = 0;
    for (int i = 0; i < span; i++) {
      score += interest[start + i] * (1 + Math.sin(Math.PI * (i + 0.5) / span));
    }
    return score;
  }

  private static double[] interestByLine(BufferedImage sample, boolean columns) {
    double[] interest = new double[columns ? sample.getWidth() : sample.getHeight()];
    for (int y = 0; y < sample.getHeight(); y++) {
      for (int x = 0; x < sample.getWidth(); x++) {
        Rgba pixel = at(sample, x, y);
        int edges =
            distance(pixel, at(sample, Math.max(x - 1, 0), y))
                + distance(pixel, at(sample, x, Math.max(y - 1, 0)));
        interest[columns ? x : y] += edges / 3.0 + colorInterest(pixel);
      }
    }
    return interest;
  }

  private static Rgba at(BufferedImage sample, int x, int y) {
    return new Rgba(sample.getRGB(x, y)).onWhite();
  }

  private static int distance(Rgba a, Rgba b) {
    return Math.abs(a.red() - b.red())
        + Math.abs(a.green() - b.green())
        + Math.abs(a.blue() - b.blue());
  }

  private static double colorInterest(Rgba pixel) {
    int high = Math.max(pixel.red(), Math.max(pixel.green(), pixel.blue()));
    int low = Math.min(pixel.red(), Math.min(pixel.green(), pixel.blue()));
    // Skin of any shade falls in a narrow range of the two chroma channels.
    double blueness = -0.169 * pixel.red() - 0.331 * pixel.green() + 0.5 * pixel.blue();
    double redness = 0.5 * pixel.red() - 0.419 * pixel.green() - 0.081 * pixel.blue();
    boolean skin = blueness > -40 && blueness < -5 && redness > 10 && redness < 45;
    return (high - low) * SATURATION_WEIGHT + (skin ? SKIN_BONUS : 0);
  }
}
