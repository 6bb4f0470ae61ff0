package dev.tintype.imaging;

import static dev.tintype.imaging.TestFiles.ascii;
import static dev.tintype.imaging.TestFiles.chunk;
import static dev.tintype.imaging.TestFiles.join;
import static dev.tintype.imaging.TestFiles.little;
import static dev.tintype.imaging.TestFiles.riff;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.awt.AlphaComposite;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Builds animations from rectangles of one color, and plays GIF files back. */
public final class TestAnimations {
  private TestAnimations() {}

  /** In the order of APNG's codes. */
  public enum Disposal {
    KEEP,
    CLEAR,
    RESTORE
  }

  /** A frame. One that does not blend replaces what is under it, which GIF cannot say. */
  public record Patch(Region area, int argb, int delayMillis, Disposal disposal, boolean blends) {
    public Patch(Region area, int argb, int delayMillis) {
      this(area, argb, delayMillis, Disposal.KEEP, true);
    }
  }

  /** What a viewer shows. Zero plays is forever. */
  public record Playback(List<BufferedImage> frames, List<Integer> delays, int plays) {}

  public static byte[] gif(Size size, int plays, List<Patch> patches) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.writeBytes(join(ascii("GIF89a"), shorts(size.width(), size.height()), new byte[3]));
    if (plays != 1) {
      file.writeBytes(
          join(ascii("!\u00ff\13NETSCAPE2.0\3\1"), shorts(Math.max(0, plays - 1)), new byte[1]));
    }
    for (Patch patch : patches) {
      Rgba color = new Rgba(patch.argb());
      Region area = patch.area();
      int flags = (patch.disposal().ordinal() + 1) << 2 | (color.isOpaque() ? 0 : 1);
      file.writeBytes(new byte[] {0x21, (byte) 0xf9, 4, (byte) flags});
      file.writeBytes(join(shorts(patch.delayMillis() / 10, 0), ascii(",")));
      file.writeBytes(shorts(area.x(), area.y(), area.width(), area.height()));
      file.writeBytes(
          new byte[] {
            (byte) 0x80, (byte) color.red(), (byte) color.green(), (byte) color.blue(), 0, 0, 0, 7
          });
      // Codes of eight bits: a reset before each pixel keeps them so.
      for (int i = 0; i < area.size().pixels(); i++) {
        file.writeBytes(new byte[] {2, (byte) 0x80, 0});
      }
      file.writeBytes(new byte[] {1, (byte) 0x81, 0});
    }
    file.write(';');
    return file.toByteArray();
  }

  /** With {@code hiddenDefault}, the image for viewers that cannot animate is transparent. */
  public static byte[] apng(Size size, int plays, boolean hiddenDefault, List<Patch> patches) {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    file.write(TestFiles.png(size, 8, 6, new byte[0]), 0, TestFiles.PNG_HEADER_END);
    file.writeBytes(
        chunk("acTL", ByteBuffer.allocate(8).putInt(patches.size()).putInt(plays).array()));
    if (hiddenDefault) {
      file.writeBytes(chunk("IDAT", pngPixels(size, 0)));
    }
    int sequence = 0;
    for (Patch patch : patches) {
      Region area = patch.area();
      ByteBuffer control = ByteBuffer.allocate(26).putInt(sequence++);
      control.putInt(area.width()).putInt(area.height()).putInt(area.x()).putInt(area.y());
      control.putShort((short) patch.delayMillis()).putShort((short) 1000);
      control.put((byte) patch.disposal().ordinal()).put((byte) (patch.blends() ? 1 : 0));
      file.writeBytes(chunk("fcTL", control.array()));
      byte[] pixels = pngPixels(area.size(), patch.argb());
      file.writeBytes(
          sequence == 1 && !hiddenDefault
              ? chunk("IDAT", pixels)
              : chunk("fdAT", join(ByteBuffer.allocate(4).putInt(sequence++).array(), pixels)));
    }
    file.writeBytes(chunk("IEND", new byte[0]));
    return file.toByteArray();
  }

  /** Offsets must be even, and no frame can restore. */
  public static byte[] webp(Size size, int plays, List<Patch> patches) {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    body.writeBytes(ascii("WEBP"));
    body.writeBytes(
        riff(
            "VP8X",
            join(new byte[] {0x12, 0, 0, 0}, triples(size.width() - 1, size.height() - 1))));
    body.writeBytes(riff("ANIM", shorts(0, 0, plays)));
    for (Patch patch : patches) {
      Region area = patch.area();
      byte[] place =
          triples(
              area.x() / 2, area.y() / 2, area.width() - 1, area.height() - 1, patch.delayMillis());
      byte[] flags = {(byte) ((patch.blends() ? 0 : 2) | patch.disposal().ordinal())};
      body.writeBytes(
          riff("ANMF", join(place, flags, TestFiles.webpPixels(area.size(), patch.argb()))));
    }
    return riff("RIFF", body.toByteArray());
  }

  public static Playback play(byte[] gif) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName("gif").next();
    reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(gif)));
    ByteBuffer fields = little(gif.length).put(gif);
    BufferedImage canvas = TestImages.solid(fields.getShort(6), fields.getShort(8), 0);
    List<BufferedImage> frames = new ArrayList<>();
    List<Integer> delays = new ArrayList<>();
    for (int i = 0; i < reader.getNumImages(true); i++) {
      IIOMetadataNode tree =
          (IIOMetadataNode) reader.getImageMetadata(i).getAsTree("javax_imageio_gif_image_1.0");
      int x = Integer.parseInt(attribute(tree, "ImageDescriptor", "imageLeftPosition"));
      int y = Integer.parseInt(attribute(tree, "ImageDescriptor", "imageTopPosition"));
      BufferedImage patch = reader.read(i);
      BufferedImage shown = copy(canvas);
      shown.createGraphics().drawImage(patch, x, y, null);
      frames.add(shown);
      delays.add(10 * Integer.parseInt(attribute(tree, "GraphicControlExtension", "delayTime")));
      String disposal = attribute(tree, "GraphicControlExtension", "disposalMethod");
      canvas = disposal.equals("restoreToPrevious") ? canvas : copy(shown);
      if (disposal.equals("restoreToBackgroundColor")) {
        Graphics2D eraser = canvas.createGraphics();
        eraser.setComposite(AlphaComposite.Clear);
        eraser.fillRect(x, y, patch.getWidth(), patch.getHeight());
      }
    }
    int loop = new String(gif, ISO_8859_1).indexOf("NETSCAPE2.0");
    int repeats = loop < 0 ? 0 : Short.toUnsignedInt(fields.getShort(loop + 13));
    return new Playback(frames, delays, loop >= 0 && repeats == 0 ? 0 : repeats + 1);
  }

  private static BufferedImage copy(BufferedImage image) {
    return new BufferedImage(image.getColorModel(), image.copyData(null), false, null);
  }

  private static String attribute(IIOMetadataNode tree, String node, String name) {
    return ((IIOMetadataNode) tree.getElementsByTagName(node).item(0)).getAttribute(name);
  }

  private static byte[] pngPixels(Size size, int argb) {
    ByteBuffer rows = ByteBuffer.allocate(size.height() * (1 + 4 * size.width()));
    while (rows.hasRemaining()) {
      rows.put((byte) 0);
      for (int x = 0; x < size.width(); x++) {
        rows.putInt(Integer.rotateLeft(argb, 8));
      }
    }
    return TestFiles.deflate(rows.array());
  }

  private static byte[] shorts(int... values) {
    ByteBuffer bytes = little(2 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) value));
    return bytes.array();
  }

  private static byte[] triples(int... values) {
    ByteBuffer bytes = little(3 * values.length);
    Arrays.stream(values).forEach(value -> bytes.putShort((short) value).put((byte) (value >> 16)));
    return bytes.array();
  }
}
