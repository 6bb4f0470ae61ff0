package dev.tintype.imaging.engine;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.EncoderOptions;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.FormatDefaults;
import dev.tintype.imaging.format.OutputSpec;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Settles the output format and its encoding from the request, its {@code Accept} header and the
 * engine.
 */
public final class FormatChooser {
  private static final Pattern REFUSED = Pattern.compile(".*;\\s*q\\s*=\\s*0(\\.0*)?\\s*(;.*)?");

  private final Engine engine;
  private final List<Format> autoFormats;
  private final FormatDefaults defaults;

  public FormatChooser(Engine engine, List<Format> autoFormats, FormatDefaults defaults) {
    this.defaults = defaults;
    this.engine = engine;
    this.autoFormats = autoFormats.stream().filter(engine::writes).toList();
  }

  /**
   * @param animated whether {@code auto} must keep to formats that animate
   */
  public Format choose(OutputSpec spec, @Nullable String accept, Format usual, boolean animated) {
    Format asked = spec.format();
    if (asked != null) {
      if (!engine.writes(asked)) {
        throw Problem.invalid(
            "format",
            "Writing "
                + asked.keyword()
                + " needs libvips with support for it, which this server lacks."
                + " Use jpeg, png, gif or wbmp.");
      }
      return asked;
    }
    if (spec.auto()) {
      for (Format format : autoFormats) {
        if (accepts(accept, format.mimeType()) && (!animated || format.animates())) {
          return format;
        }
      }
    }
    return usual;
  }

  /**
   * @param xmp a packet for the file to carry; empty for none
   */
  public Encoding encoding(OutputSpec spec, Format format, Rgba matte, String xmp) {
    boolean lossless = spec.lossless() && (format == Format.WEBP || format == Format.AVIF);
    int asked =
        spec.auto() && spec.quality() > 0
            ? FormatDefaults.likeJpeg(format, spec.quality())
            : spec.quality();
    int quality = asked == 0 ? defaults.quality(format) : asked;
    return new Encoding(
        format,
        lossless ? Encoding.FINE_QUALITY : quality,
        matte,
        new EncoderOptions(
            defaults.effort(format),
            spec.progressive() && format == Format.JPEG,
            lossless,
            spec.maxBytes(),
            format == Format.WBMP ? "" : xmp));
  }

  /** Whether the header names the type itself. A wildcard says nothing of what a client decodes. */
  public static boolean accepts(@Nullable String accept, String mimeType) {
    if (accept == null) {
      return false;
    }
    for (String range : accept.toLowerCase(Locale.ROOT).split(",", -1)) {
      if (range.split(";", 2)[0].strip().equals(mimeType)) {
        return !REFUSED.matcher(range).matches();
      }
    }
    return false;
  }
}
