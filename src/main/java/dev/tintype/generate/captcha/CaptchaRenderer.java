package dev.tintype.generate.captcha;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.Drawing;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.imageio.ImageIoCodecs;
import dev.tintype.imaging.text.Typeface;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** Draws a captcha. The same spec always gives the same bytes. */
final class CaptchaRenderer {
  /** To draw, warp and encode it. */
  private static final int NANOS_A_PIXEL = 300;

  /** The most that glyphs are stretched either way to fill an image of another shape. */
  private static final double STRETCH = 1.25;

  private static final int CURVE_STEPS = 96;

  private final Typeface typeface;

  CaptchaRenderer(Typeface typeface) {
    this.typeface = typeface;
  }

  /** Blocks. Throws a {@link Problem} for a caller's text that could not be shown. */
  void check(String text) {
    if (typeface.outline(text).getBounds2D().isEmpty()) {
      throw Problem.invalid("text", "text must have a visible character.");
    }
  }

  Rendered render(CaptchaSpec spec, Allowance allowance) {
    allowance.expect(Duration.ofNanos(spec.size().pixels() * NANOS_A_PIXEL));
    allowance.reserveHeap(spec.size().pixels() * 12, spec.size().pixels() * 12);
    // Always Java's encoder, so that replicas agree whichever engine each has.
    byte[] png = ImageIoCodecs.encode(draw(spec, allowance), Encoding.of(Format.PNG));
    return new Rendered(png, Format.PNG.mimeType());
  }

  private BufferedImage draw(CaptchaSpec spec, Allowance allowance) {
    KeyStream random = new KeyStream(spec.secret());
    Size size = spec.size();
    Difficulty difficulty = spec.difficulty();
    Rgba paper = color(232, 252, random);
    Rgba ink = color(10, 95, random);

    List<Outline> glyphs = Lettering.set(spec.challenge().prompt(), typeface, difficulty, random);
    Rectangle2D bounds =
        glyphs.stream()
            .map(glyph -> glyph.path().getBounds2D())
            .reduce(Rectangle2D::createUnion)
            .orElseThrow();
    AffineTransform fit = fit(bounds, size, random);
    Rectangle2D text = fit.createTransformedShape(bounds).getBounds2D();
    // Clutter is sized by the glyphs' strokes, but must not swell with a lone full stop.
    double unit = Math.min(Math.min(fit.getScaleX(), fit.getScaleY()), size.height() / 90.0);

    List<Drawing.Fill> fills = new ArrayList<>();
    fills.add(new Drawing.Fill(Drawing.whole(size), paper));
    glyphs.forEach(glyph -> fills.add(new Drawing.Fill(glyph.transformed(fit).path(), ink)));
    for (int i = 0; i < difficulty.curves; i++) {
      // Each has a band of its own: together, curves would blot out a glyph.
      double level = text.getY() + text.getHeight() * (i + 0.5) / difficulty.curves;
      Shape curve = curve(size, level, text.getHeight(), unit * difficulty.curveWidth, random);
      fills.add(new Drawing.Fill(curve, ink));
    }
    fills.add(new Drawing.Fill(specks(size, difficulty.specks, unit, random), ink));
    fills.add(new Drawing.Fill(specks(size, difficulty.specks, unit, random), paper));
    BufferedImage image = new Drawing(size, fills).paint(allowance);
    if (difficulty.band) {
      NegativeBand.apply(image, text, ink, paper, random);
    }
    return image;
  }

  private static Rgba color(int least, int most, KeyStream random) {
    return Rgba.of(
        (int) random.between(least, most),
        (int) random.between(least, most),
        (int) random.between(least, most),
        255);
  }

  /** Puts the text somewhere inside the image's margins. */
  private static AffineTransform fit(Rectangle2D text, Size size, KeyStream random) {
    double across = size.width() * 0.88 / text.getWidth();
    double down = size.height() * 0.8 / text.getHeight();
    double scaleX = Math.min(across, down * STRETCH);
    double scaleY = Math.min(down, across * STRETCH);
    double left = (size.width() - text.getWidth() * scaleX) * random.between(0.3, 0.7);
    double top = (size.height() - text.getHeight() * scaleY) * random.between(0.3, 0.7);
    return new AffineTransform(
        scaleX, 0, 0, scaleY, left - text.getX() * scaleX, top - text.getY() * scaleY);
  }

  /** A ribbon across the image whose width varies, so that no one filter lifts it off the text. */
  private static Shape curve(
      Size size, double level, double textHeight, double width, KeyStream random) {
    Wave swell = Wave.random(textHeight * 0.24, size.width() * 0.75, random);
    Wave ripple = Wave.random(textHeight * 0.07, size.width() * 0.27, random);
    Wave girth = Wave.random(width * 0.45, size.width() * 0.35, random);
    Path2D ribbon = new Path2D.Double();
    ribbon.moveTo(0, level);
    for (int side : new int[] {-1, 1}) {
      for (int i = 0; i <= CURVE_STEPS; i++) {
        double x = (double) size.width() * (side < 0 ? i : CURVE_STEPS - i) / CURVE_STEPS;
        ribbon.lineTo(x, level + swell.at(x) + ripple.at(x) + side * (width + girth.at(x)) / 2);
      }
    }
    ribbon.closePath();
    return ribbon;
  }

  private static Shape specks(Size size, int count, double unit, KeyStream random) {
    Path2D specks = new Path2D.Double();
    for (int i = 0; i < count; i++) {
      double x = random.between(0, size.width());
      double y = random.between(0, size.height());
      double side = unit * random.between(2, 5);
      specks.append(new Ellipse2D.Double(x, y, side, side), false);
    }
    return specks;
  }
}
