package dev.tintype.imaging.vips.color;

import dev.tintype.imaging.color.ColorSignal;
import dev.tintype.imaging.vips.binding.VipsImage;
import java.util.Optional;
import java.util.Set;

/**
 * The way from a file's samples to 8-bit sRGB, in two halves. Only what cannot be resampled is
 * converted before the resize; the rest waits until there are fewer pixels.
 *
 * @param pixels grey or RGB, with or without alpha, 8 or 16 bits deep
 * @param profile what is still to be applied to them
 * @param signal the same, for a file that names its colors instead
 */
public record SrgbConversion(
    VipsImage pixels, Optional<IccProfile> profile, Optional<ColorSignal> signal) {
  /** The values of VipsInterpretation for XYZ, Lab, LabQ, LabS and scRGB, all found in TIFFs. */
  private static final Set<Integer> ABSOLUTE_SPACES = Set.of(12, 13, 16, 21, 28);

  public static SrgbConversion of(VipsImage decoded) {
    if (ABSOLUTE_SPACES.contains(decoded.interpretation())) {
      VipsImage srgb = decoded.converted(VipsImage.SRGB);
      return new SrgbConversion(withoutSpareBands(srgb), Optional.empty(), Optional.empty());
    }
    Optional<ColorSignal> signal = SignalledColor.of(decoded);
    Optional<IccProfile> profile = signal.isPresent() ? Optional.empty() : IccProfile.of(decoded);
    VipsImage image = unsigned(withoutSpareBands(decoded));
    if (image.colorBands() == 4) {
      VipsImage rgb = profile.map(inks -> inks.toSrgb(image)).orElseGet(() -> plainInks(image));
      return new SrgbConversion(rgb, Optional.empty(), Optional.empty());
    }
    return new SrgbConversion(
        image.labelled(space(image.colorBands(), image.format() == VipsImage.USHORT)),
        profile,
        signal.filter(named -> !named.isSrgb()));
  }

  static int space(int colorBands, boolean deep) {
    if (colorBands == 1) {
      return deep ? VipsImage.GREY16 : VipsImage.B_W;
    }
    return deep ? VipsImage.RGB16 : VipsImage.SRGB;
  }

  /** Turns these pixels, once resized, into 8-bit RGB or RGBA. */
  public VipsImage finish(VipsImage resized) {
    VipsImage image =
        signal
            .map(named -> SignalledColor.toSrgb(resized, named))
            .or(() -> profile.map(embedded -> embedded.toSrgb(resized)))
            .orElse(resized);
    if (image.format() == VipsImage.USHORT) {
      image = image.toBytes(255.0 / 65535);
    }
    if (image.colorBands() == 1) {
      image = image.labelled(VipsImage.B_W).converted(VipsImage.SRGB);
    }
    return image.labelled(VipsImage.SRGB);
  }

  private static VipsImage withoutSpareBands(VipsImage image) {
    int wanted = image.colorBands() + 1;
    return image.bands() > wanted ? image.slice(0, wanted) : image;
  }

  private static VipsImage unsigned(VipsImage image) {
    return switch (image.format()) {
      case VipsImage.UCHAR, VipsImage.USHORT -> image;
      case VipsImage.FLOAT, VipsImage.DOUBLE -> image.toBytes(255);
      default -> image.then("cast").integer("format", VipsImage.UCHAR).flag("shift", true).out();
    };
  }

  /** Without a profile, browsers take each ink to hold back its share of the light. */
  private static VipsImage plainInks(VipsImage cmyk) {
    double white = cmyk.white();
    VipsImage light = cmyk.slice(0, 4).then("invert").out();
    VipsImage rgb =
        light
            .slice(0, 3)
            .combine("multiply", light.slice(3, 1))
            .toBytes(255 / (white * white))
            .labelled(VipsImage.SRGB);
    if (!cmyk.hasAlpha()) {
      return rgb;
    }
    // One image times a constant for each band gives that many bands: here, three of zero and
    // alpha.
    VipsImage alpha =
        cmyk.slice(4, 1).then("linear").reals("a", 0, 0, 0, 255 / white).reals("b", 0).out();
    return rgb.then("bandjoin_const")
        .reals("c", 0)
        .out()
        .combine("add", alpha)
        .toBytes(1)
        .labelled(VipsImage.SRGB);
  }
}
