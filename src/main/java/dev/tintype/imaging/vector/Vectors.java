package dev.tintype.imaging.vector;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.imageio.Frames;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.VectorView;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Measures and draws vector files. One that cannot be drawn is of an unsupported type. */
public final class Vectors {
  private interface Step<T> {
    T run() throws IOException, XMLStreamException;
  }

  private Vectors() {}

  /** Brief for an SVG file. Nothing bounds it for a PDF file. */
  public static ImageFile measure(Path file, InputType type, int page) {
    return reading(
        file,
        type,
        () ->
            type == InputType.SVG
                ? SvgOutline.read(file).input(file)
                : PdfPages.measure(file, page));
  }

  /** The source's view, as its one frame. */
  public static Frames open(ImageFile input) {
    return new Frames() {
      @Override
      public Frame next() {
        return new Frame(reading(input.file(), input.type(), () -> draw(input)), 0);
      }

      @Override
      public int plays() {
        return 1;
      }

      @Override
      public void close() {}
    };
  }

  private static BufferedImage draw(ImageFile input) throws IOException, XMLStreamException {
    Size size = input.size();
    boolean svg = input.type() == InputType.SVG;
    BufferedImage image =
        new BufferedImage(
            size.width(),
            size.height(),
            svg ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    try {
      graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      graphics.setRenderingHint(
          RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      graphics.setRenderingHint(
          RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BICUBIC);
      if (!svg) {
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, size.width(), size.height());
      }
      graphics.clipRect(0, 0, size.width(), size.height());
      VectorView view = input.view();
      Region window = view.window();
      graphics.scale(
          (double) size.width() / window.width(), (double) size.height() / window.height());
      graphics.translate(-window.x(), -window.y());
      if (svg) {
        SvgPainter.paint(input.file(), graphics, view.whole());
      } else {
        PdfPages.paint(input.file(), input.page(), graphics, view.whole());
      }
      return image;
    } finally {
      graphics.dispose();
    }
  }

  private static <T> T reading(Path file, InputType type, Step<T> step) {
    try {
      return step.run();
    } catch (Problem problem) {
      throw problem;
    } catch (IOException | XMLStreamException | RuntimeException | StackOverflowError e) {
      if (!Files.exists(file)) {
        throw new UncheckedIOException(new NoSuchFileException(file.toString()));
      }
      throw undrawable(type, "it is damaged, or nests or repeats its parts too much", e);
    }
  }

  static Problem undrawable(InputType type, String reason, @Nullable Throwable cause) {
    return new Problem(
        ErrorCode.UNSUPPORTED_TYPE,
        "The " + type + " file cannot be drawn: " + reason + ".",
        cause);
  }
}
