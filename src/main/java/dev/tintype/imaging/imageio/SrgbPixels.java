package dev.tintype.imaging.imageio;

import com.twelvemonkeys.imageio.color.ColorProfiles;
import dev.tintype.imaging.color.ColorSignal;
import dev.tintype.imaging.color.SignalConverter;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.awt.image.ColorConvertOp;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferInt;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns decoded samples into 8-bit sRGB, by the file's signal, or a profile that is sound and fits.
 */
final class SrgbPixels {
  private static final Logger LOG = LoggerFactory.getLogger(SrgbPixels.class);

  private final @Nullable Transform transform;
  private final @Nullable SignalConverter signalled;

  private record Transform(int colors, ColorConvertOp operation) {}

  SrgbPixels(Supplier<byte[]> profile, Optional<ColorSignal> signal) {
    transform = signal.isPresent() ? null : transform(profile);
    signalled = signal.filter(named -> !named.isSrgb()).map(SignalConverter::new).orElse(null);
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
      operation.filter(line(1, profile.getNumComponents(), false), line(1, 3, false));
      return new Transform(profile.getNumComponents(), operation);
    } catch (RuntimeException e) {
      LOG.debug("Ignoring a broken color profile", e);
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
    SampleRows samples = new SampleRows(decoded);
    int colors = samples.colors();
    // The color library is several times faster on bytes, so only deep images get more.
    WritableRaster from = line(width, colors, decoded.getColorModel().getComponentSize(0) > 8);
    WritableRaster to = line(width, 3, false);
    for (int y = 0; y < decoded.getHeight(); y++) {
      int[] row = samples.row(y);
      if (signalled != null) {
        packSignalled(signalled, row, colors, pixels, y * width);
      } else if (transform != null && transform.colors() == colors) {
        copyColors(row, colors, from.getDataBuffer());
        transform.operation().filter(from, to);
        packConverted(row, colors, to.getDataBuffer(), pixels, y * width);
      } else {
        pack(row, colors, pixels, y * width);
      }
    }
    return result;
  }

  private static void packSignalled(
      SignalConverter converter, int[] row, int colors, int[] pixels, int start) {
    int step = colors == 1 ? 0 : 1;
    for (int at = 0, to = start; at < row.length; at += colors + 1) {
      pixels[to++] =
          narrow(row[at + colors]) << 24
              | converter.convert(row[at], row[at + step], row[at + 2 * step]);
    }
  }

  private static void copyColors(int[] row, int colors, DataBuffer into) {
    int shift = 16 - DataBuffer.getDataTypeSize(into.getDataType());
    for (int from = 0, to = 0; from < row.length; from++) {
      for (int band = 0; band < colors; band++) {
        into.setElem(to++, row[from++] >> shift);
      }
    }
  }

  private static void packConverted(
      int[] row, int colors, DataBuffer rgb, int[] pixels, int start) {
    for (int x = 0; x < rgb.getSize() / 3; x++) {
      int alpha = narrow(row[x * (colors + 1) + colors]);
      pixels[start + x] =
          alpha << 24
              | rgb.getElem(3 * x) << 16
              | rgb.getElem(3 * x + 1) << 8
              | rgb.getElem(3 * x + 2);
    }
  }

  private static void pack(int[] row, int colors, int[] pixels, int start) {
    for (int at = 0, to = start; at < row.length; at += colors + 1) {
      int alpha = row[at + colors];
      pixels[to++] =
          switch (colors) {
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
    return (int) ((long) (SampleRows.MAX - ink) * (SampleRows.MAX - black) / SampleRows.MAX);
  }

  private static int argb(int alpha, int red, int green, int blue) {
    return narrow(alpha) << 24 | narrow(red) << 16 | narrow(green) << 8 | narrow(blue);
  }

  private static int narrow(int sample) {
    return (sample + 128) / 257;
  }

  private static WritableRaster line(int width, int bands, boolean deep) {
    int type = deep ? DataBuffer.TYPE_USHORT : DataBuffer.TYPE_BYTE;
    return Raster.createInterleavedRaster(type, width, 1, bands, null);
  }
}
