package dev.tintype.imaging.vector;

import com.github.weisj.jsvg.SVGDocument;
import com.github.weisj.jsvg.parser.DocumentLimits;
import com.github.weisj.jsvg.parser.LoaderContext;
import com.github.weisj.jsvg.parser.SVGLoader;
import com.github.weisj.jsvg.parser.XMLInput;
import com.github.weisj.jsvg.parser.resources.RenderableResource;
import com.github.weisj.jsvg.parser.resources.ResourcePolicy;
import com.github.weisj.jsvg.parser.resources.ResourceSupplier;
import com.github.weisj.jsvg.parser.resources.impl.ImageResource;
import com.github.weisj.jsvg.parser.resources.impl.SVGResource;
import com.github.weisj.jsvg.parser.resources.impl.ValueResourceSupplier;
import com.github.weisj.jsvg.view.ViewBox;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.geometry.Size;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.Iterator;
import java.util.logging.Level;
import java.util.logging.Logger;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** Draws one SVG file with JSVG, which has no scripting and is given nothing but the file. */
final class SvgPainter {
  private static final int MAX_USE_DEPTH = 15;
  private static final int MAX_SHAPES = 200_000;
  private static final long MAX_EMBEDDED_PIXELS = 25_000_000;

  /** Its warnings quote the file. The field keeps the logger, and so its level, alive. */
  private static final Logger LIBRARY_LOG = Logger.getLogger("com.github.weisj.jsvg");

  static {
    LIBRARY_LOG.setLevel(Level.OFF);
  }

  private long embeddedPixels;

  private SvgPainter() {}

  static void paint(Path file, Graphics2D graphics, Size whole)
      throws IOException, XMLStreamException {
    SvgOutline outline = SvgOutline.read(file);
    SVGDocument document;
    try (InputStream in = Files.newInputStream(file)) {
      document = new SvgPainter().load(in);
    }
    double across = whole.width() / outline.width();
    double down = whole.height() / outline.height();
    // Rounding a very small size changes its shape, and a margin is better than a stretch.
    double least = Math.min(across, down);
    if (Math.max(across, down) > 1.01 * least) {
      graphics.translate(
          (whole.width() - least * outline.width()) / 2,
          (whole.height() - least * outline.height()) / 2);
      graphics.scale(least, least);
    } else {
      graphics.scale(across, down);
    }
    document.render(null, graphics, new ViewBox((float) outline.width(), (float) outline.height()));
  }

  private SVGDocument load(InputStream in) throws IOException {
    LoaderContext context =
        LoaderContext.builder()
            .externalResourcePolicy(ResourcePolicy.DENY_EXTERNAL)
            .resourceLoader((_, uri) -> embedded(uri))
            .documentLimits(new DocumentLimits(SvgXml.MAX_DEPTH, MAX_USE_DEPTH, MAX_SHAPES))
            .build();
    Reader text = SvgXml.text(in);
    XMLInput input = () -> SvgXml.factory().createXMLEventReader(text);
    SVGDocument document = new SVGLoader().load(input, null, context);
    if (embeddedPixels > MAX_EMBEDDED_PIXELS) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE,
          "The images inside an SVG file may have " + MAX_EMBEDDED_PIXELS + " pixels in all.");
    }
    if (document == null) {
      throw new IOException("JSVG refused the file");
    }
    return document;
  }

  /** Null, which leaves the image out, for anything but a data URL. */
  private @Nullable ResourceSupplier<RenderableResource> embedded(URI uri) throws IOException {
    String[] parts = uri.getSchemeSpecificPart().split(",", 2);
    if (!"data".equalsIgnoreCase(uri.getScheme()) || parts.length < 2) {
      return null;
    }
    InputStream in =
        new ByteArrayInputStream(
            parts[0].endsWith(";base64")
                ? Base64.getMimeDecoder().decode(parts[1])
                : parts[1].getBytes(StandardCharsets.UTF_8));
    return new ValueResourceSupplier<>(
        parts[0].startsWith("image/svg")
            ? new SVGResource(load(in))
            : new ImageResource(decode(in)));
  }

  private BufferedImage decode(InputStream in) throws IOException {
    try (ImageInputStream stream = new MemoryCacheImageInputStream(in)) {
      Iterator<ImageReader> readers = ImageIO.getImageReaders(stream);
      if (!readers.hasNext()) {
        throw new IOException("An embedded image is of no known type");
      }
      ImageReader reader = readers.next();
      try {
        reader.setInput(stream, true, true);
        embeddedPixels +=
            Math.clamp((long) reader.getWidth(0) * reader.getHeight(0), 0, Integer.MAX_VALUE);
        if (embeddedPixels > MAX_EMBEDDED_PIXELS) {
          throw new IOException("The embedded images are too large");
        }
        return reader.read(0);
      } finally {
        reader.dispose();
      }
    }
  }
}
