package dev.tintype.imaging.heif;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.util.ArrayList;
import java.util.List;

/**
 * An item's crops, rotations and mirrors, brought to one crop and then one turn. libheif's releases
 * differ in how they apply them, and 1.15 fails on some orders.
 *
 * @param bare the item without them
 * @param crop of the bare item's pixels
 */
record HeifGeometry(HeifItem bare, Region crop, Turn turn) {
  static HeifGeometry of(HeifItem item) {
    Size whole = item.size();
    Region crop = Region.all(whole);
    Turn turn = Turn.NONE;
    List<IsoBox> kept = new ArrayList<>();
    List<IsoBox> padding = new ArrayList<>();
    for (IsoBox box : item.properties()) {
      switch (box.type()) {
        case "irot" -> turn = turn.then(new Turn(-box.u8(0) & 3, false));
        case "imir" ->
            turn = turn.then((box.u8(0) & 1) == 0 ? Turn.FLIP_VERTICAL : Turn.FLIP_HORIZONTAL);
        case "clap" -> {
          Size seen = turn.apply(crop.size());
          Region part = turn.inverse().apply(aperture(box, seen), seen);
          crop = new Region(crop.x() + part.x(), crop.y() + part.y(), part.width(), part.height());
          // Some writers state the size after this crop, which hides the codec's padding.
          if (turn.equals(Turn.NONE) && isOfSize(box, whole)) {
            padding.add(box);
          }
        }
        default -> kept.add(box);
      }
    }
    kept.addAll(padding);
    return new HeifGeometry(item.with(kept), crop, turn);
  }

  private static boolean isOfSize(IsoBox clap, Size size) {
    return fraction(clap, 0) == size.width() && fraction(clap, 8) == size.height();
  }

  /** Browsers ignore an aperture that makes no sense. */
  private static Region aperture(IsoBox clap, Size size) {
    double wide = fraction(clap, 0);
    double high = fraction(clap, 8);
    double across = fraction(clap, 16);
    double down = fraction(clap, 24);
    if (wide < 1 || high < 1 || !Double.isFinite(wide + high + across + down)) {
      return Region.all(size);
    }
    int width = Math.clamp(Math.round(wide), 1, size.width());
    int height = Math.clamp(Math.round(high), 1, size.height());
    return new Region(
        edge(across, size.width() - width), edge(down, size.height() - height), width, height);
  }

  /** An aperture's offset is that of its centre from the picture's. */
  private static int edge(double offset, int spare) {
    return Math.clamp((long) Math.floor(offset + spare / 2.0), 0, spare);
  }

  private static double fraction(IsoBox box, int at) {
    return (double) box.body().getInt(at) / box.u32(at + 4);
  }
}
