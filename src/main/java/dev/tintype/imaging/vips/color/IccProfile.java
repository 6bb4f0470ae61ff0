package dev.tintype.imaging.vips.color;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.vips.binding.VipsException;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import java.lang.foreign.MemorySegment;
import java.util.Optional;
import java.util.stream.IntStream;

/** An embedded ICC profile that fits its pixels, works, and differs from sRGB. */
public record IccProfile(byte[] bytes) {
  private static final String FIELD = "icc-profile-data";
  private static final int HEADER_LENGTH = 128;
  private static final int COLOR_SPACE_OFFSET = 16;
  private static final int SWATCH_LEVELS = 6;

  /** The many sRGB profiles in use round differently, by this many levels at most. */
  private static final int SRGB_TOLERANCE = 2;

  /** By SHA-256. Building a transform takes milliseconds, and a few profiles cover most files. */
  private static final Cache<String, Boolean> MATTERS =
      Caffeine.newBuilder().maximumSize(1024).build();

  public static Optional<IccProfile> of(VipsImage image) {
    IccProfile profile = new IccProfile(image.header().blob(FIELD));
    int bands = image.colorBands();
    return profile.fits(bands) && profile.matters(image.scope(), bands)
        ? Optional.of(profile)
        : Optional.empty();
  }

  /** Converts to sRGB at the same depth, so that alpha keeps its scale. */
  public VipsImage toSrgb(VipsImage image) {
    VipsImage tagged = image.then("copy").out();
    tagged.header().set(FIELD, bytes);
    return tagged
        .then("icc_transform")
        .text("output-profile", "srgb")
        .flag("embedded", true)
        .parsed("intent", "perceptual")
        .integer("depth", image.format() == VipsImage.USHORT ? 16 : 8)
        .out();
  }

  private boolean fits(int bands) {
    String space =
        switch (bands) {
          case 1 -> "GRAY";
          case 3 -> "RGB ";
          default -> "CMYK";
        };
    return bytes.length > HEADER_LENGTH
        && new String(bytes, COLOR_SPACE_OFFSET, 4, ISO_8859_1).equals(space);
  }

  private boolean matters(VipsScope scope, int bands) {
    String key = Sha256.hex(bytes);
    Boolean known = MATTERS.getIfPresent(key);
    if (known != null) {
      return known;
    }
    boolean matters = changesSwatch(scope, bands);
    MATTERS.put(key, matters);
    return matters;
  }

  /** Names and checksums cannot tell sRGB or a broken profile; trying it on a few colors can. */
  private boolean changesSwatch(VipsScope parent, int bands) {
    int colors = Math.powExact(SWATCH_LEVELS, bands);
    byte[] swatch = new byte[colors * bands];
    for (int i = 0; i < swatch.length; i++) {
      int level = i / bands / Math.powExact(SWATCH_LEVELS, i % bands) % SWATCH_LEVELS;
      swatch[i] = (byte) (level * 255 / (SWATCH_LEVELS - 1));
    }
    try (VipsScope scope = parent.nested()) {
      MemorySegment samples = scope.arena().allocateFrom(JAVA_BYTE, swatch);
      VipsImage image = VipsImage.over(scope, samples, new Size(colors, 1), bands, VipsImage.UCHAR);
      byte[] converted =
          toSrgb(image.labelled(bands == 4 ? VipsImage.CMYK : SrgbConversion.space(bands, false)))
              .samples()
              .toArray(JAVA_BYTE);
      return bands == 4
          || IntStream.range(0, converted.length)
              .anyMatch(
                  i ->
                      Math.abs((converted[i] & 0xff) - (swatch[i * bands / 3] & 0xff))
                          > SRGB_TOLERANCE);
    } catch (VipsException broken) {
      return false;
    }
  }
}
