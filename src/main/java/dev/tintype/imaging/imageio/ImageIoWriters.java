package dev.tintype.imaging.imageio;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.format.Encoding;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriteParam;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.plugins.jpeg.JPEGImageWriteParam;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** Writes JPEG, PNG and WBMP files in memory. */
final class ImageIoWriters {
  /** From this quality up, color keeps its full resolution, as it does in libvips. */
  private static final int FULL_CHROMA_QUALITY = 90;

  private static final String JPEG_METADATA = "javax_imageio_jpeg_image_1.0";

  private interface Writing {
    void with(ImageWriter writer) throws IOException;
  }

  private ImageIoWriters() {}

  static byte[] jpeg(BufferedImage image, Encoding encoding) {
    BufferedImage flat = flatten(image, encoding.matte());
    return write(
        "jpeg",
        writer -> {
          JPEGImageWriteParam options = new JPEGImageWriteParam(Locale.ROOT);
          options.setCompressionMode(ImageWriteParam.MODE_EXPLICIT);
          options.setCompressionQuality(encoding.quality() / 100f);
          options.setOptimizeHuffmanTables(true);
          if (encoding.options().progressive()) {
            options.setProgressiveMode(ImageWriteParam.MODE_DEFAULT);
          }
          IIOMetadata metadata =
              writer.getDefaultImageMetadata(new ImageTypeSpecifier(flat), options);
          if (encoding.quality() >= FULL_CHROMA_QUALITY) {
            IIOMetadataNode tree = (IIOMetadataNode) metadata.getAsTree(JPEG_METADATA);
            IIOMetadataNode luma =
                (IIOMetadataNode) tree.getElementsByTagName("componentSpec").item(0);
            luma.setAttribute("HsamplingFactor", "1");
            luma.setAttribute("VsamplingFactor", "1");
            metadata.setFromTree(JPEG_METADATA, tree);
          }
          writer.write(null, new IIOImage(flat, null, metadata), options);
        });
  }

  static byte[] png(BufferedImage image) {
    return write("png", writer -> writer.write(image));
  }

  /** Dithers, so that shades survive. Pure black and white stay as they are. */
  static byte[] wbmp(BufferedImage image, Rgba matte) {
    BufferedImage flat = flatten(image, matte);
    int width = flat.getWidth();
    BufferedImage bits = new BufferedImage(width, flat.getHeight(), BufferedImage.TYPE_BYTE_BINARY);
    WritableRaster raster = bits.getRaster();
    int[] row = new int[width];
    int[] errors = new int[width + 2];
    for (int y = 0; y < flat.getHeight(); y++) {
      flat.getRGB(0, y, width, 1, row, 0, width);
      int[] below = new int[width + 2];
      for (int x = 0; x < width; x++) {
        Rgba color = new Rgba(row[x]);
        int luma = (54 * color.red() + 183 * color.green() + 19 * color.blue()) >> 8;
        int wanted = luma + errors[x + 1] / 16;
        row[x] = luma == 255 || (luma > 0 && wanted > 127) ? 1 : 0;
        int error = wanted - 255 * row[x];
        errors[x + 2] += 7 * error;
        below[x] += 3 * error;
        below[x + 1] += 5 * error;
        below[x + 2] += error;
      }
      raster.setSamples(0, y, width, 1, 0, row);
      errors = below;
    }
    return write("wbmp", writer -> writer.write(bits));
  }

  private static BufferedImage flatten(BufferedImage image, Rgba matte) {
    if (image.getType() == BufferedImage.TYPE_INT_RGB) {
      return image;
    }
    BufferedImage flat =
        new BufferedImage(image.getWidth(), image.getHeight(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = flat.createGraphics();
    graphics.setColor(matte.awt());
    graphics.fillRect(0, 0, flat.getWidth(), flat.getHeight());
    graphics.drawImage(image, 0, 0, null);
    graphics.dispose();
    return flat;
  }

  private static byte[] write(String format, Writing writing) {
    ImageWriter writer = ImageIO.getImageWritersByFormatName(format).next();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream output = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(output);
      writing.with(writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }
}
