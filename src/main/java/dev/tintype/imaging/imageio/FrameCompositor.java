package dev.tintype.imaging.imageio;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Decodes the parts of a file in turn and lays them on its canvas. */
final class FrameCompositor implements Frames {
  private final ByteBuffer file;
  private final InputType type;
  private final FileLayout layout;
  private final ImageIoReader reader;
  private final SrgbPixels srgb;
  private final boolean hasAlpha;
  private @Nullable BufferedImage canvas;
  private int index;

  FrameCompositor(ByteBuffer file, InputType type, FileLayout layout) {
    this.file = file;
    this.type = type;
    this.layout = layout;
    this.reader = new ImageIoReader(type);
    this.srgb = new SrgbPixels(layout.profile(), layout.signal());
    this.hasAlpha = layout.hasAlpha();
  }

  @Override
  public Frame next() {
    if (index == layout.parts().size()) {
      throw new NoSuchElementException("The file has " + index + " frames");
    }
    CodedFrame part = layout.parts().get(index++);
    requireFitsArray(layout.canvas());
    requireFitsArray(part.area().size());
    try {
      BufferedImage image = srgb.convert(part.decoder().decode(reader), part.hasAlpha());
      DecodeFailures.require(
          part.area().size().equals(new Size(image.getWidth(), image.getHeight())),
          "the pixels differ in size from the header");
      return new Frame(layout.needsCompositing() ? show(part, image) : image, part.delayMillis());
    } catch (IOException | RuntimeException e) {
      throw DecodeFailures.of(file, type, e);
    }
  }

  private static void requireFitsArray(Size size) {
    if (size.pixels() > Integer.MAX_VALUE / 4) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "A frame of %s by %s pixels is too large to decode."
              .formatted(size.width(), size.height()));
    }
  }

  /** Returns the frame, and leaves the canvas as the next frame needs it. */
  private BufferedImage show(CodedFrame part, BufferedImage image) {
    BufferedImage before = canvas == null ? blank() : canvas;
    BufferedImage shown = blank();
    before.copyData(shown.getRaster());
    Region area = part.area();
    Graphics2D graphics = shown.createGraphics();
    graphics.setComposite(part.blends() ? AlphaComposite.SrcOver : AlphaComposite.Src);
    graphics.drawImage(image, area.x(), area.y(), null);
    graphics.dispose();

    if (part.disposal() == CodedFrame.Disposal.KEEP) {
      shown.copyData(before.getRaster());
    } else if (part.disposal() == CodedFrame.Disposal.CLEAR) {
      // Browsers clear to transparent, whatever background color the file names.
      Graphics2D eraser = before.createGraphics();
      eraser.setComposite(AlphaComposite.Clear);
      eraser.fillRect(area.x(), area.y(), area.width(), area.height());
      eraser.dispose();
    }
    canvas = before;
    return shown;
  }

  private BufferedImage blank() {
    return new BufferedImage(
        layout.canvas().width(),
        layout.canvas().height(),
        hasAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
  }

  @Override
  public int plays() {
    return layout.plays();
  }

  @Override
  public void close() {
    reader.stop();
  }
}
