package dev.tintype.imaging.heif;

import dev.tintype.imaging.color.ColorSignal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Works out what an item's decoded RGB samples mean. */
final class HeifColor {
  /** The ways from YCbCr to RGB that every libheif has. It takes the others for BT.601. */
  private static final Set<Integer> MATRICES = Set.of(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 12);

  /** Video's curves. Browsers and phones show a still picture that names one as sRGB's. */
  private static final Set<Integer> VIDEO_TRANSFERS = Set.of(1, 6, 14, 15);

  private static final ColorCodes SRGB =
      new ColorCodes(ColorSignal.BT709, ColorSignal.SRGB_TRANSFER, ColorCodes.UNSPECIFIED, true);

  private static final int YCGCO = 8;
  private static final int ICC_HEADER_LENGTH = 128;
  private static final int RANGE_OFFSET = 10;

  private HeifColor() {}

  /** Leaves out what libheif or libvips fail on, such as a profile that was emptied. */
  static boolean isUsable(IsoBox box) {
    return !box.is("colr") || isNclx(box) || isProfile(box);
  }

  /** libheif does not always widen narrow grey, so it is told that there is nothing to widen. */
  static IsoBox widened(IsoBox nclx) {
    return ColorCodes.read(nclx.fields(4), 16).toNclx();
  }

  static boolean isNarrowGrey(HeifItem item) {
    return item.isGrey()
        && item.inherited().noneMatch(HeifColor::isProfile)
        && item.inherited()
            .filter(HeifColor::isNclx)
            .limit(1)
            .anyMatch(box -> box.u8(RANGE_OFFSET) < 0x80);
  }

  static boolean isNclx(IsoBox box) {
    return box.is("colr") && box.text(0, 4).equals("nclx");
  }

  /** Without an nclx box, libheif 1.15 assumes full-range BT.601 whatever the codec says. */
  static HeifItem withNclx(HeifItem item, ByteBuffer file) {
    ColorCodes codes = ofCodec(item.firstCoded(), file);
    if (codes.equals(ColorCodes.NONE) || item.inherited().anyMatch(HeifColor::isNclx)) {
      return item;
    }
    return item.with(Stream.concat(item.properties().stream(), Stream.of(codes.toNclx())).toList());
  }

  /** Empty if the item has an ICC profile, which wins, or is sRGB. */
  static Optional<ColorSignal> of(HeifItem item, ByteBuffer file) {
    ColorCodes codes =
        item.inherited()
            .filter(HeifColor::isNclx)
            .findFirst()
            .map(box -> ColorCodes.read(box.fields(4), 16))
            .orElse(ColorCodes.NONE)
            .or(ofCodec(item.firstCoded(), file))
            .or(SRGB);
    // libheif clips deep YCgCo to 8 bits.
    if (!MATRICES.contains(codes.matrix()) || (codes.matrix() == YCGCO && item.isDeep())) {
      throw HeifProblems.unsupported("color matrix " + codes.matrix() + " of ITU-T H.273");
    }
    if (item.inherited().anyMatch(HeifColor::isProfile)) {
      return Optional.empty();
    }
    int transfer = VIDEO_TRANSFERS.contains(codes.transfer()) ? SRGB.transfer() : codes.transfer();
    // libheif widens narrow color on the way to RGB.
    ColorSignal signal =
        new ColorSignal(codes.primaries(), transfer, !isNarrowGrey(item), peakNits(item));
    if (!signal.isKnown()) {
      throw HeifProblems.unsupported(
          "color primaries %s and transfer %s of ITU-T H.273"
              .formatted(codes.primaries(), codes.transfer()));
    }
    return signal.isSrgb() ? Optional.empty() : Optional.of(signal);
  }

  private static boolean isProfile(IsoBox box) {
    return box.is("colr")
        && box.body().limit() > ICC_HEADER_LENGTH
        && Set.of("prof", "rICC").contains(box.text(0, 4));
  }

  private static int peakNits(HeifItem item) {
    List<IsoBox> boxes = item.inherited().toList();
    return IsoBox.find(boxes, "clli")
        .map(box -> box.u16(0))
        .filter(nits -> nits > 0)
        .or(() -> IsoBox.find(boxes, "mdcv").map(box -> (int) (box.u32(16) / 10_000)))
        .orElse(0);
  }

  private static ColorCodes ofCodec(HeifItem coded, ByteBuffer file) {
    try {
      HeifItem.Extent data = coded.extents().getFirst();
      return coded.type().equals("av01")
          ? Av1Color.of(file.slice(data.offset(), data.length()))
          : HevcColor.of(IsoBox.required(coded.properties(), "hvcC"));
    } catch (HeifProblems.Malformed | IndexOutOfBoundsException unreadable) {
      // The decoder gives the verdict on its own stream.
      return ColorCodes.NONE;
    }
  }
}
