package dev.tintype.base.params;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import java.awt.Color;
import java.util.HexFormat;

/** An sRGB color with straight alpha, packed as {@code 0xAARRGGBB}. */
public record Rgba(int argb) implements Canonical {
  public static final Rgba WHITE = new Rgba(0xffffffff);
  public static final Rgba BLACK = new Rgba(0xff000000);
  public static final Rgba TRANSPARENT = new Rgba(0);

  public static Rgba of(int red, int green, int blue, int alpha) {
    return new Rgba(alpha << 24 | red << 16 | green << 8 | blue);
  }

  public int alpha() {
    return argb >>> 24;
  }

  public int red() {
    return argb >> 16 & 0xff;
  }

  public int green() {
    return argb >> 8 & 0xff;
  }

  public int blue() {
    return argb & 0xff;
  }

  public boolean isOpaque() {
    return alpha() == 255;
  }

  /** How this color looks on white paper. */
  public Rgba onWhite() {
    return of(onWhite(red()), onWhite(green()), onWhite(blue()), 255);
  }

  private int onWhite(int channel) {
    return 255 - ((255 - channel) * alpha() + 127) / 255;
  }

  /** {@code #rrggbb}, without alpha. */
  public String hex() {
    return "#" + HexFormat.of().toHexDigits(argb).substring(2);
  }

  public Color awt() {
    return new Color(argb, true);
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("argb", argb);
  }
}
