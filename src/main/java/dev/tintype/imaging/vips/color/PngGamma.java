package dev.tintype.imaging.vips.color;

import static java.lang.foreign.ValueLayout.JAVA_SHORT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.imaging.color.ColorSignal;
import dev.tintype.imaging.color.PngSignal;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.vips.binding.VipsImage;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Applies a PNG file's cICP or gAMA chunk, which browsers honour and libvips ignores. */
public final class PngGamma {
  private static final int SIGNATURE_LENGTH = 8;
  private static final int CHECKSUM_LENGTH = 4;
  private static final double STORED_UNIT = 100_000;
  private static final Set<String> OLDER_CHUNKS = Set.of("gAMA", "sRGB", "iCCP");

  /** Writers declare about 1/2.2 when they mean sRGB. */
  private static final double ORDINARY = 1 / 2.2;

  private PngGamma() {}

  public static VipsImage correct(VipsImage image, Path file) {
    Map<String, ByteBuffer> chunks = colorChunks(file);
    Optional<ColorSignal> signal = PngSignal.of(chunks);
    if (signal.isPresent()) {
      return SignalledColor.tag(image, signal.get());
    }
    double gamma = declared(chunks);
    if (gamma <= 0 || Math.abs(gamma / ORDINARY - 1) < 0.05) {
      return image;
    }
    VipsImage table = table(image, gamma);
    return image.then("maplut").image("lut", table).out().labelled(image.interpretation());
  }

  /** A row with a pixel for each sample value. Alpha is linear, and maps to itself. */
  private static VipsImage table(VipsImage image, double gamma) {
    int white = image.white();
    int bands = image.bands();
    int colorBands = image.colorBands();
    short[] values = new short[(white + 1) * bands];
    for (int value = 0; value <= white; value++) {
      double light = Math.pow((double) value / white, 1 / gamma);
      double srgb = light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
      for (int band = 0; band < bands; band++) {
        values[value * bands + band] =
            (short) (band < colorBands ? Math.round(srgb * white) : value);
      }
    }
    MemorySegment samples = image.scope().arena().allocateFrom(JAVA_SHORT, values);
    return VipsImage.over(image.scope(), samples, new Size(white + 1, 1), bands, VipsImage.USHORT)
        .then("cast")
        .integer("format", image.format())
        .out();
  }

  /** The exponent that the samples were encoded with, unless a better description overrides it. */
  private static double declared(Map<String, ByteBuffer> chunks) {
    ByteBuffer gamma = chunks.get("gAMA");
    return gamma == null
            || gamma.limit() != Integer.BYTES
            || chunks.containsKey("sRGB")
            || chunks.containsKey("iCCP")
        ? ORDINARY
        : gamma.getInt(0) / STORED_UNIT;
  }

  /** The chunks that describe color, by name. A long one is cut short. */
  private static Map<String, ByteBuffer> colorChunks(Path file) {
    Map<String, ByteBuffer> found = new HashMap<>();
    try (DataInputStream chunks =
        new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      chunks.skipNBytes(SIGNATURE_LENGTH);
      while (true) {
        long length = Integer.toUnsignedLong(chunks.readInt());
        String name = new String(chunks.readNBytes(4), ISO_8859_1);
        if (name.equals("IDAT")) {
          return found;
        }
        if (OLDER_CHUNKS.contains(name) || PngSignal.CHUNKS.contains(name)) {
          byte[] body = chunks.readNBytes((int) Math.min(length, PngSignal.LONGEST_CHUNK));
          found.putIfAbsent(name, ByteBuffer.wrap(body));
          length -= body.length;
        }
        chunks.skipNBytes(length + CHECKSUM_LENGTH);
      }
    } catch (EOFException cutShort) {
      // The loader reports it.
      return Map.of();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
