package dev.tintype.imaging.vips;

import java.util.Optional;
import java.util.Set;

/**
 * The way from a file's samples to 8-bit sRGB, in two halves. Only what cannot be resampled is
 * converted before the resize; the rest waits until there are fewer pixels.
 *
 * @param pixels grey or RGB, with or without alpha, 8 or 16 bits deep
 * @param profile what is still to be applied to them
 */
record Colour(Image pixels, Optional<Profile> profile) {
  /** The values of VipsInterpretation for XYZ, Lab, LabQ, LabS and scRGB, all found in TIFFs. */
  private static final Set<Integer> ABSOLUTE_SPACES = Set.of(12, 13, 16, 21, 28);

  static Colour of(Image decoded) {
    if (ABSOLUTE_SPACES.contains(decoded.interpretation())) {
      Image srgb = decoded.converted(Image.SRGB);
      return new Colour(withoutSpareBands(srgb), Optional.empty());
    }
    Optional<Profile> profile = Profile.of(decoded);
    Image image = unsigned(withoutSpareBands(decoded));
    if (image.colourBands() == 4) {
      Image rgb = profile.map(inks -> inks.toSrgb(image)).orElseGet(() -> plainInks(image));
      return new Colour(rgb, Optional.empty());
    }
    return new Colour(
        image.labelled(space(image.colourBands(), image.format() == Image.USHORT)), profile);
  }

  static int space(int colourBands, boolean deep) {
    if (colourBands == 1) {
      return deep ? Image.GREY16 : Image.B_W;
    }
    return deep ? Image.RGB16 : Image.SRGB;
  }

  /** Turns these pixels, once resized, into 8-bit RGB or RGBA. */
  Image finish(Image resized) {
    Image image = profile.map(embedded -> embedded.toSrgb(resized)).orElse(resized);
    if (image.format() == Image.USHORT) {
      image = image.toBytes(255.0 / 65535);
    }
    if (image.colourBands() == 1) {
      image = image.labelled(Image.B_W).converted(Image.SRGB);
    }
    return image.labelled(Image.SRGB);
  }

  private static Image withoutSpareBands(Image image) {
    int wanted = image.colourBands() + 1;
    return image.bands() > wanted ? image.slice(0, wanted) : image;
  }

  private static Image unsigned(Image image) {
    return switch (image.format()) {
      case Image.UCHAR, Image.USHORT -> image;
      case Image.FLOAT, Image.DOUBLE -> image.toBytes(255);
      default -> image.then("cast").integer("format", Image.UCHAR).flag("shift", true).out();
    };
  }

  /** Without a profile, browsers take each ink to hold back its share of the light. */
  private static Image plainInks(Image cmyk) {
    double white = cmyk.white();
    Image light = cmyk.slice(0, 4).then("invert").out();
    Image rgb =
        light
            .slice(0, 3)
            .combine("multiply", light.slice(3, 1))
            .toBytes(255 / (white * white))
            .labelled(Image.SRGB);
    if (!cmyk.hasAlpha()) {
      return rgb;
    }
    // One image times a constant for each band gives that many bands: here, three of zero and
    // alpha.
    Image alpha =
        cmyk.slice(4, 1).then("linear").reals("a", 0, 0, 0, 255 / white).reals("b", 0).out();
    return rgb.then("bandjoin_const")
        .reals("c", 0)
        .out()
        .combine("add", alpha)
        .toBytes(1)
        .labelled(Image.SRGB);
  }
}
