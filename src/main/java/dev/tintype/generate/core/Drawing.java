package dev.tintype.generate.core;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.PlacedEmoji;
import dev.tintype.platform.work.Allowance;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.time.Duration;
import java.util.List;

/** Filled shapes, bottom first, on a transparent ground, and emoji over them. */
public record Drawing(Size size, List<Fill> fills, List<PlacedEmoji> emoji) {
  private static final int NANOS_A_PIXEL = 3;
  private static final int NANOS_AN_EMOJI = 2_000_000;
  private static final int NANOS_AN_EMOJI_PIXEL = 50;

  public Drawing(Size size, List<Fill> fills) {
    this(size, fills, List.of());
  }

  /** One shape in one color. */
  public record Fill(Shape shape, Rgba color) {}

  public static Shape whole(Size size) {
    return new Rectangle2D.Double(0, 0, size.width(), size.height());
  }

  /**
   * States the time for {@link #paint}, which goes by the pixels within each shape's bounds.
   *
   * @return the allowance to encode it under
   */
  public Allowance expectPainting(GeneratorOutput output, Allowance allowance) {
    if (output.isSvg()) {
      return allowance;
    }
    Rectangle2D all = whole(size).getBounds2D();
    double pixels = size.pixels();
    for (Fill fill : fills) {
      pixels += area(fill.shape().getBounds2D().createIntersection(all));
    }
    double nanos = pixels * NANOS_A_PIXEL;
    for (PlacedEmoji one : emoji) {
      nanos += NANOS_AN_EMOJI + area(one.box().createIntersection(all)) * NANOS_AN_EMOJI_PIXEL;
    }
    return EncoderAllowance.expect(allowance, Duration.ofNanos((long) nanos));
  }

  private static double area(Rectangle2D box) {
    return box.isEmpty() ? 0 : box.getWidth() * box.getHeight();
  }

  public BufferedImage paint(Allowance allowance) {
    boolean opaque =
        !fills.isEmpty()
            && fills.getFirst().color().isOpaque()
            && fills.getFirst().shape().equals(whole(size));
    BufferedImage image =
        new BufferedImage(
            size.width(),
            size.height(),
            opaque ? BufferedImage.TYPE_INT_RGB : BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    for (Fill fill : fills) {
      allowance.check();
      graphics.setColor(fill.color().awt());
      graphics.fill(fill.shape());
    }
    for (PlacedEmoji one : emoji) {
      allowance.check();
      one.paint(graphics);
    }
    graphics.dispose();
    return image;
  }
}
