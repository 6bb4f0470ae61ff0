package dev.tintype.imaging.vips.color;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_SHORT;

import dev.tintype.imaging.color.ColorSignal;
import dev.tintype.imaging.color.SignalConverter;
import dev.tintype.imaging.vips.binding.VipsImage;
import java.lang.foreign.MemorySegment;
import java.util.Optional;

/** Carries a {@link ColorSignal}, which libvips ignores, in an image's header, and applies it. */
public final class SignalledColor {
  private static final String FIELD = "tintype-color-signal";
  private static final int PIXELS_BETWEEN_CHECKS = 1 << 18;

  private SignalledColor() {}

  public static VipsImage tag(VipsImage image, ColorSignal signal) {
    VipsImage tagged = image.then("copy").out();
    int range = signal.fullRange() ? 1 : 0;
    tagged
        .header()
        .set(FIELD, new int[] {signal.primaries(), signal.transfer(), range, signal.peakNits()});
    return tagged;
  }

  static Optional<ColorSignal> of(VipsImage image) {
    int[] values = image.header().integers(FIELD);
    return values.length == 0
        ? Optional.empty()
        : Optional.of(new ColorSignal(values[0], values[1], values[2] == 1, values[3]));
  }

  /** Takes grey or RGB of either depth, and gives as many bands of 8 bits. */
  static VipsImage toSrgb(VipsImage image, ColorSignal signal) {
    SignalConverter converter = new SignalConverter(signal);
    boolean deep = image.format() == VipsImage.USHORT;
    int bands = image.bands();
    int colors = image.colorBands();
    int step = colors == 1 ? 0 : 1;
    long pixels = image.size().pixels();
    // In place: a pixel is never written beyond where it was read.
    MemorySegment samples = image.samples();
    for (long pixel = 0; pixel < pixels; pixel++) {
      if (pixel % PIXELS_BETWEEN_CHECKS == 0) {
        image.scope().check();
      }
      long at = pixel * bands;
      int rgb =
          converter.convert(
              sample(samples, at, deep),
              sample(samples, at + step, deep),
              sample(samples, at + 2L * step, deep));
      for (int band = 0; band < colors; band++) {
        samples.set(JAVA_BYTE, at + band, (byte) (rgb >> (16 - 8 * band)));
      }
      if (bands > colors) {
        int alpha = (sample(samples, at + colors, deep) + 128) / 257;
        samples.set(JAVA_BYTE, at + colors, (byte) alpha);
      }
    }
    return VipsImage.over(
        image.scope(), samples.asSlice(0, pixels * bands), image.size(), bands, VipsImage.UCHAR);
  }

  private static int sample(MemorySegment samples, long index, boolean deep) {
    return deep
        ? Short.toUnsignedInt(samples.getAtIndex(JAVA_SHORT, index))
        : Byte.toUnsignedInt(samples.get(JAVA_BYTE, index)) * 257;
  }
}
