package dev.tintype.imaging.vector;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.PageNumbers;
import java.awt.Graphics2D;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.InvalidPasswordException;
import org.apache.pdfbox.pdmodel.font.FontMappers;
import org.apache.pdfbox.rendering.PDFRenderer;

/**
 * Measures and draws a PDF file's pages with PDFBox, at one pixel to the point. Only a child
 * process calls it.
 */
final class PdfPages {
  private static final int MAX_SIDE = 1_000_000;

  static {
    // Its warnings quote the file, and can be as many as the file likes.
    System.setProperty(
        "org.apache.commons.logging.LogFactory", "org.apache.commons.logging.impl.LogFactoryImpl");
    System.setProperty("org.apache.commons.logging.Log", "org.apache.commons.logging.impl.NoOpLog");
    FontMappers.set(new StandInFont());
  }

  private PdfPages() {}

  static ImageFile measure(Path file, int page) throws IOException {
    try (PDDocument document = open(file)) {
      PDRectangle box = uprightBox(document, page);
      return new ImageFile(
              file,
              InputType.PDF,
              Size.rounded(box.getWidth(), box.getHeight()),
              Turn.NONE,
              1,
              false,
              0)
          .onPage(page);
    }
  }

  static void paint(Path file, int page, Graphics2D graphics, Size whole) throws IOException {
    try (PDDocument document = open(file)) {
      PDRectangle box = uprightBox(document, page);
      graphics.scale(
          whole.width() / (double) box.getWidth(), whole.height() / (double) box.getHeight());
      PDFRenderer renderer = new PDFRenderer(document);
      renderer.setSubsamplingAllowed(true);
      renderer.renderPageToGraphics(page - 1, graphics);
    }
  }

  private static PDDocument open(Path file) throws IOException {
    try {
      return Loader.loadPDF(file.toFile());
    } catch (InvalidPasswordException e) {
      throw Vectors.undrawable(InputType.PDF, "it needs a password", e);
    }
  }

  private static PDRectangle uprightBox(PDDocument document, int number) {
    if (document.getNumberOfPages() < 1) {
      throw Vectors.undrawable(InputType.PDF, "it has no pages", null);
    }
    PageNumbers.check(number, document.getNumberOfPages());
    PDPage page = document.getPage(number - 1);
    float width = page.getCropBox().getWidth();
    float height = page.getCropBox().getHeight();
    if (!(width > 0 && height > 0 && width <= MAX_SIDE && height <= MAX_SIDE)) {
      throw Vectors.undrawable(InputType.PDF, "the page has no usable size", null);
    }
    return page.getRotation() % 180 == 0
        ? new PDRectangle(width, height)
        : new PDRectangle(height, width);
  }
}
