package dev.tintype.imaging.imageio;

import com.twelvemonkeys.imageio.color.ColorProfiles;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferInt;
import java.awt.image.DataBufferUShort;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns decoded samples into 8-bit sRGB, through the file's profile if it is sound and fits. */
final class Srgb {
  private static final Logger LOG = LoggerFactory.getLogger(Srgb.class);

  private final @Nullable Transform transform;

  private record Transform(int colours, ColorConvertOp operation) {}

  Srgb(Supplier<byte[]> profile) {
    transform = transform(profile);
  }

  private static @Nullable Transform transform(Supplier<byte[]> source) {
    try {
      byte[] bytes = source.get();
      if (bytes.length == 0) {
        return null;
      }
      ICC_Profile profile = ICC_Profile.getInstance(bytes);
      int space = profile.getColorSpaceType();
      if (ColorProfiles.isCS_sRGB(profile)
          || !Set.of(ColorSpace.TYPE_GRAY, ColorSpace.TYPE_RGB, ColorSpace.TYPE_CMYK)
              .contains(space)) {
        return null;
      }
      ICC_Profile[] profiles = {profile, ICC_Profile.getInstance(ColorSpace.CS_sRGB)};
      ColorConvertOp operation = new ColorConvertOp(profiles, null);
      // Some damage shows only when the profile is used.
      operation.filter(line(1, profile.getNumComponents()), line(1, 3));
      return new Transform(profile.getNumComponents(), operation);
    } catch (RuntimeException e) {
      LOG.debug("Ignoring a broken colour profile", e);
      return null;
    }
  }

  BufferedImage convert(BufferedImage decoded, boolean hasAlpha) {
    int width = decoded.getWidth();
    BufferedImage result =
        new BufferedImage(
            width,
            decoded.getHeight(),
            hasAlpha ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) result.getRaster().getDataBuffer()).getData();
    Samples samples = new Samples(decoded);
    int colours = samples.colours();
    WritableRaster from = line(width, colours);
    WritableRaster to = line(width, 3);
    for (int y = 0; y < decoded.getHeight(); y++) {
      int[] row = samples.row(y);
      if (transform != null && transform.colours() == colours) {
        copyColours(row, colours, data(from));
        transform.operation().filter(from, to);
        packConverted(row, colours, data(to), pixels, y * width);
      } else {
        pack(row, colours, pixels, y * width);
      }
    }
    return result;
  }

  private static void copyColours(int[] row, int colours, short[] into) {
    for (int from = 0, to = 0; to < into.length; from++) {
      for (int band = 0; band < colours; band++) {
        into[to++] = (short) row[from++];
      }
    }
  }

  private static void packConverted(int[] row, int colours, short[] rgb, int[] pixels, int start) {
    for (int x = 0; x < rgb.length / 3; x++) {
      pixels[start + x] =
          argb(
              row[x * (colours + 1) + colours],
              Short.toUnsignedInt(rgb[3 * x]),
              Short.toUnsignedInt(rgb[3 * x + 1]),
              Short.toUnsignedInt(rgb[3 * x + 2]));
    }
  }

  private static void pack(int[] row, int colours, int[] pixels, int start) {
    for (int at = 0, to = start; at < row.length; at += colours + 1) {
      int alpha = row[at + colours];
      pixels[to++] =
          switch (colours) {
            case 1 -> argb(alpha, row[at], row[at], row[at]);
            case 4 ->
                argb(
                    alpha,
                    light(row[at], row[at + 3]),
                    light(row[at + 1], row[at + 3]),
                    light(row[at + 2], row[at + 3]));
            default -> argb(alpha, row[at], row[at + 1], row[at + 2]);
          };
    }
  }

  /** What an ink and black let through, as browsers reckon it when there is no profile. */
  private static int light(int ink, int black) {
    return (int) ((long) (Samples.MAX - ink) * (Samples.MAX - black) / Samples.MAX);
  }

  private static int argb(int alpha, int red, int green, int blue) {
    return narrow(alpha) << 24 | narrow(red) << 16 | narrow(green) << 8 | narrow(blue);
  }

  private static int narrow(int sample) {
    return (sample + 128) / 257;
  }

  private static WritableRaster line(int width, int bands) {
    return Raster.createInterleavedRaster(DataBuffer.TYPE_USHORT, width, 1, bands, null);
  }

  private static short[] data(WritableRaster line) {
    return ((DataBufferUShort) line.getDataBuffer()).getData();
  }
}
