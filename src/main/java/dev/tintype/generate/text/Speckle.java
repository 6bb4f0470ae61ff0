package dev.tintype.generate.text;

import dev.tintype.base.params.Rgba;
import dev.tintype.generate.core.Drawing;
import java.awt.BasicStroke;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Random;

/** Stray lines and dots in the text's color, the same for the same request. */
final class Speckle {
  private static final int MAX_LINES = 14;
  private static final int MAX_DOTS = 2000;
  private static final int PIXELS_A_DOT = 70;

  private Speckle() {}

  static List<Drawing.Fill> over(TextSpec spec) {
    if (spec.noise() == 0) {
      return List.of();
    }
    Random random = new Random(seed(spec));
    double width = spec.size().width();
    double height = spec.size().height();
    double grain = Math.max(1, Math.sqrt(width * height) / 300);
    Path2D lines = new Path2D.Double();
    for (int i = 0; i < Math.ceil(MAX_LINES * spec.noise()); i++) {
      lines.moveTo(random.nextDouble(width / 4), random.nextDouble(height));
      lines.quadTo(
          random.nextDouble(width),
          random.nextDouble(height),
          width - random.nextDouble(width / 4),
          random.nextDouble(height));
    }
    Path2D dots = new Path2D.Double();
    for (int i = 0; i < Math.min(MAX_DOTS, width * height / PIXELS_A_DOT) * spec.noise(); i++) {
      double side = grain * random.nextDouble(0.8, 2.2);
      dots.append(
          new Ellipse2D.Double(random.nextDouble(width), random.nextDouble(height), side, side),
          false);
    }
    Rgba ink = spec.color();
    Rgba faint = Rgba.of(ink.red(), ink.green(), ink.blue(), ink.alpha() * 3 / 5);
    return List.of(
        new Drawing.Fill(new BasicStroke((float) grain).createStrokedShape(lines), faint),
        new Drawing.Fill(dots, faint));
  }

  /** Fixes where the speckles fall, so it must stay as it is for URLs to keep their pictures. */
  private static int seed(TextSpec spec) {
    return List.of(
            spec.text(),
            spec.size(),
            spec.background(),
            spec.color(),
            spec.typeface(),
            spec.fontSize(),
            spec.align(),
            spec.noise())
        .toString()
        .hashCode();
  }
}
