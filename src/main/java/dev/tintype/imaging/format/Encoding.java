package dev.tintype.imaging.format;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.geometry.Size;
import java.util.function.Function;

/**
 * How pixels become a file. Values that the format has no use for are normalised, so that equal
 * results have equal encodings.
 *
 * @param matte the opaque color under transparent pixels in a format without alpha
 */
public record Encoding(Format format, int quality, Rgba matte, EncoderOptions options)
    implements Canonical {
  public static final int DEFAULT_QUALITY = 80;

  /** From here up, encoders keep color at full resolution if they can, and need far more. */
  public static final int FINE_QUALITY = 90;

  private static final long LARGE_PIXELS = 3_000_000;

  /** The first try, and the halvings that find one quality in a hundred. */
  private static final int MOST_TRIES = 8;

  public Encoding {
    quality = format.hasQuality() ? quality : DEFAULT_QUALITY;
    matte = format.hasAlpha() ? Rgba.WHITE : matte.onWhite();
  }

  public Encoding(Format format, int quality, Rgba matte) {
    this(format, quality, matte, EncoderOptions.usual(format));
  }

  public static Encoding of(Format format) {
    return new Encoding(format, FormatDefaults.BUILT_IN.quality(format), Rgba.WHITE);
  }

  /** Whether the file keeps one color sample for every two by two pixels. */
  public boolean halvesColor() {
    return (format == Format.WEBP && !options.lossless())
        || (format == Format.JPEG && quality < FINE_QUALITY);
  }

  /** Whether even a thumbnail takes longer to encode than to fetch from another machine. */
  public boolean isSlowAtAnySize() {
    return format == Format.AVIF;
  }

  /**
   * The effort for a picture of this size. A large AVIF would outlast its deadline at a high one.
   */
  public int effort(Size size) {
    return format == Format.AVIF && size.pixels() > LARGE_PIXELS
        ? Math.min(1, options.effort())
        : options.effort();
  }

  /** The same, with room in its limit for bytes that are added afterwards. */
  public Encoding sparing(int bytes) {
    int limit = options.maxBytes() == 0 ? 0 : Math.max(1, options.maxBytes() - bytes);
    return new Encoding(
        format,
        quality,
        matte,
        new EncoderOptions(
            options.effort(), options.progressive(), options.lossless(), limit, options.xmp()));
  }

  /** How often the pixels may have to be encoded. */
  public int tries() {
    return options.maxBytes() > 0 && format.hasQuality() && !options.lossless() ? MOST_TRIES : 1;
  }

  /**
   * The file at the highest quality, up to this one's, that keeps to {@link
   * EncoderOptions#maxBytes}; or else at the lowest.
   */
  public byte[] fitted(Function<Encoding, byte[]> encoder) {
    byte[] best = encoder.apply(this);
    if (tries() == 1 || best.length <= options.maxBytes()) {
      return best;
    }
    int fits = 0;
    for (int tooLarge = quality; tooLarge - fits > 1; ) {
      int middle = (fits + tooLarge) / 2;
      byte[] file = encoder.apply(new Encoding(format, middle, matte, options));
      if (file.length <= options.maxBytes()) {
        fits = middle;
      } else {
        tooLarge = middle;
      }
      best = fits == middle || fits == 0 ? file : best;
    }
    return best;
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("format", format).add("quality", quality).add("matte", matte).add("options", options);
  }
}
