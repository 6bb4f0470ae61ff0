package dev.tintype.imaging.text;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** One color picture, at size {@link Typeface#EM}. Its pixels are decoded for each use. */
public final class Emoji {
  private static final int FAINTEST_INK = 16;
  private static final int STENCIL_OVERHEAD = 256;

  /** Two floats and the kind of segment. */
  private static final int POINT_BYTES = 9;

  /** Apart from their emoji, which are then all of one small size. */
  private static final Cache<Emoji, Shape> STENCILS =
      Caffeine.newBuilder()
          .maximumWeight(4 << 20)
          .weigher((Emoji _, Shape stencil) -> weigh(stencil))
          .executor(Runnable::run)
          .build();

  private final EmojiTables.Bitmap bitmap;
  private final Rectangle2D ink;

  Emoji(EmojiTables.Bitmap bitmap) {
    this.bitmap = bitmap;
    BufferedImage image = decode();
    Rectangle seen = new Rectangle(0, 0, -1, -1);
    for (int y = 0; y < image.getHeight(); y++) {
      for (int x = 0; x < image.getWidth(); x++) {
        if (image.getRGB(x, y) >>> 24 >= FAINTEST_INK) {
          seen.add(x, y);
          seen.add(x + 1, y + 1);
        }
      }
    }
    this.ink = fromPixels(image).createTransformedShape(seen).getBounds2D();
  }

  public byte[] png() {
    byte[] png = new byte[bitmap.png().capacity()];
    bitmap.png().get(0, png);
    return png;
  }

  /** Where the whole picture stands, with its clear margin. */
  public Rectangle2D box() {
    return bitmap.box();
  }

  Rectangle2D ink() {
    return ink;
  }

  double advance() {
    return bitmap.advance();
  }

  /** For drawings in one color. */
  Shape stencil() {
    return STENCILS.get(this, Emoji::trace);
  }

  private Shape trace() {
    BufferedImage image = decode();
    return Stencil.of(image).createTransformedShape(fromPixels(image));
  }

  private static int weigh(Shape stencil) {
    int points = 0;
    for (PathIterator path = stencil.getPathIterator(null); !path.isDone(); path.next()) {
      points++;
    }
    return STENCIL_OVERHEAD + points * POINT_BYTES;
  }

  void paint(Graphics2D graphics, AffineTransform place) {
    BufferedImage image = decode();
    // Premultiplied, so that the color of clear pixels does not bleed into the edge.
    image = resized(image, image.getWidth(), image.getHeight());
    // Interpolation looks only at neighbours, so a large reduction goes by halves.
    while (image.getWidth() > Math.max(2, 2 * box().getWidth() * place.getScaleX())) {
      image = resized(image, (image.getWidth() + 1) / 2, (image.getHeight() + 1) / 2);
    }
    AffineTransform transform = new AffineTransform(place);
    transform.concatenate(fromPixels(image));
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
    graphics.drawImage(image, transform, null);
  }

  private static BufferedImage resized(BufferedImage image, int width, int height) {
    BufferedImage result = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D graphics = result.createGraphics();
    graphics.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    graphics.drawImage(image, 0, 0, width, height, null);
    graphics.dispose();
    return result;
  }

  private AffineTransform fromPixels(BufferedImage image) {
    Rectangle2D box = box();
    AffineTransform transform = AffineTransform.getTranslateInstance(box.getX(), box.getY());
    transform.scale(box.getWidth() / image.getWidth(), box.getHeight() / image.getHeight());
    return transform;
  }

  private BufferedImage decode() {
    try {
      return ImageIO.read(new MemoryCacheImageInputStream(new ByteArrayInputStream(png())));
    } catch (IOException e) {
      throw new UncheckedIOException("The emoji font holds a damaged picture", e);
    }
  }
}
