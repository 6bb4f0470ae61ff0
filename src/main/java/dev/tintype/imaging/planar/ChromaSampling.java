package dev.tintype.imaging.planar;

import java.util.Arrays;
import java.util.Optional;

/** How many pixels share a color sample. */
public enum ChromaSampling {
  FULL(0, 1, 1),
  HALF_ACROSS(1, 2, 1),
  HALF(2, 2, 2);

  /** TurboJPEG's number for it. */
  final int code;

  final int across;
  final int down;

  ChromaSampling(int code, int across, int down) {
    this.code = code;
    this.across = across;
    this.down = down;
  }

  static Optional<ChromaSampling> withCode(int code) {
    return Arrays.stream(values()).filter(chroma -> chroma.code == code).findFirst();
  }
}
