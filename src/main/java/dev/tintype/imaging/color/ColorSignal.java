package dev.tintype.imaging.color;

/**
 * What samples mean, as an {@code nclx} box, a {@code cICP} chunk or a codec states it.
 *
 * @param primaries H.273's code
 * @param transfer H.273's code
 * @param fullRange false if black is 16 and white 235, in 8 bits
 * @param peakNits the brightest light in an HDR picture; 0 if the file does not say
 */
public record ColorSignal(int primaries, int transfer, boolean fullRange, int peakNits) {
  public static final int BT709 = 1;
  public static final int SRGB_TRANSFER = 13;

  public boolean isKnown() {
    return Primaries.of(primaries).isPresent() && Transfer.of(transfer).isPresent();
  }

  public boolean isSrgb() {
    return primaries == BT709 && transfer == SRGB_TRANSFER && fullRange;
  }
}
