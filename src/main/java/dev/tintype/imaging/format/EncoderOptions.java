package dev.tintype.imaging.format;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;

/**
 * What an encoder is told beside the format and the quality.
 *
 * @param effort how hard WebP and AVIF try, on their own scales
 * @param maxBytes the quality is lowered until the file has no more; zero is off
 * @param xmp a packet for the file to carry; empty for none
 */
public record EncoderOptions(
    int effort, boolean progressive, boolean lossless, int maxBytes, String xmp)
    implements Canonical {
  public static EncoderOptions usual(Format format) {
    return new EncoderOptions(FormatDefaults.BUILT_IN.effort(format), false, false, 0, "");
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("effort", effort)
        .add("progressive", progressive)
        .add("lossless", lossless)
        .add("maxBytes", maxBytes)
        .add("xmp", xmp);
  }
}
