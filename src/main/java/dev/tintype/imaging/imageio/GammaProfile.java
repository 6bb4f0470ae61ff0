package dev.tintype.imaging.imageio;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.nio.ByteBuffer;
import java.util.List;

/** States a PNG file's gamma, which browsers honour, as an ICC profile. */
final class GammaProfile {
  /** Writers declare about this when they mean sRGB. */
  private static final double ORDINARY = 1 / 2.2;

  private GammaProfile() {}

  /** No bytes if the samples can be taken as they are. */
  static byte[] of(double gamma, boolean grey) {
    if (gamma <= 0 || Math.abs(gamma / ORDINARY - 1) < 0.05) {
      return new byte[0];
    }
    // A curve with one entry is a power, in 256ths.
    ByteBuffer curve = ByteBuffer.allocate(14).put("curv".getBytes(ISO_8859_1)).putInt(8, 1);
    curve.putShort(12, (short) Math.clamp(Math.round(256 / gamma), 1, 0xffff));
    ICC_Profile linear =
        ICC_Profile.getInstance(grey ? ColorSpace.CS_GRAY : ColorSpace.CS_LINEAR_RGB);
    ICC_Profile profile = ICC_Profile.getInstance(linear.getData());
    List<Integer> tags =
        grey
            ? List.of(ICC_Profile.icSigGrayTRCTag)
            : List.of(
                ICC_Profile.icSigRedTRCTag,
                ICC_Profile.icSigGreenTRCTag,
                ICC_Profile.icSigBlueTRCTag);
    tags.forEach(tag -> profile.setData(tag, curve.array()));
    return profile.getData();
  }
}
