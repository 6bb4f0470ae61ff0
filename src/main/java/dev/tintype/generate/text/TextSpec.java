package dev.tintype.generate.text;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.core.GeneratorSpec;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Typeface;

/**
 * @param text normalised, with {@code \n} between lines
 * @param fontSize pixels; zero to fit
 */
record TextSpec(
    String text,
    Size size,
    Rgba background,
    Rgba color,
    Typeface typeface,
    int fontSize,
    Align align,
    double noise)
    implements GeneratorSpec {

  /** Where lines of unequal length stand. */
  enum Align {
    LEFT(0),
    CENTER(0.5),
    RIGHT(1);

    /** The share of spare width that goes before a line. */
    final double lead;

    Align(double lead) {
      this.lead = lead;
    }
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("text", text)
        .add("size", size)
        .add("background", background)
        .add("color", color)
        .add("typeface", typeface)
        .add("fontSize", fontSize)
        .add("align", align)
        .add("noise", noise);
  }

  @Override
  public String label() {
    return text;
  }

  @Override
  public boolean isCostly() {
    return size.pixels() > 1_000_000;
  }
}
