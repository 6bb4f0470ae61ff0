package dev.tintype.generate.avatar;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.core.GeneratorSpec;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Typeface;

/**
 * @param letters what is drawn; empty for the silhouette
 * @param fontSize the most pixels; the letters shrink if they would come near the edge
 * @param label the name, which does not decide the image beyond its letters and colors
 */
record AvatarSpec(
    String letters,
    Size size,
    Rgba background,
    Rgba color,
    Typeface typeface,
    double fontSize,
    Outline outline,
    String label)
    implements GeneratorSpec {

  /** The shape of the background. */
  enum Outline {
    SQUARE,
    ROUNDED,
    CIRCLE
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("letters", letters)
        .add("size", size)
        .add("background", background)
        .add("color", color)
        .add("typeface", typeface)
        .add("fontSize", fontSize)
        .add("outline", outline);
  }
}
