package dev.tintype.imaging.heif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A moov box. The first frame of its sequence is restated as an item. */
final class HeifTracks {
  /** The fields of a visual sample entry, before its boxes. */
  private static final int ENTRY_FIELDS = 78;

  private static final Set<String> KEPT = Set.of("hvcC", "av1C", "colr", "clap", "clli", "mdcv");

  private HeifTracks() {}

  static HeifItem.Layers firstFrame(IsoBox moov, int fileSize) {
    List<IsoBox> tracks = moov.children(0).stream().filter(box -> box.is("trak")).toList();
    IsoBox color =
        tracks.stream()
            .filter(track -> Set.of("pict", "vide").contains(handler(track)))
            .filter(track -> link(track, "auxl").isEmpty() && link(track, "thmb").isEmpty())
            .findFirst()
            .orElseThrow(() -> HeifProblems.unsupported("no picture in its tracks"));
    IsoBox header = color.child("tkhd");
    long id = header.u32(header.version() == 0 ? 12 : 20);
    Optional<HeifItem> alpha =
        tracks.stream()
            .filter(track -> link(track, "auxl").filter(to -> to.u32(0) == id).isPresent())
            .filter(HeifTracks::isAlpha)
            .findFirst()
            .map(track -> item(track, List.of(), fileSize));
    return new HeifItem.Layers(
        item(color, turns(header), fileSize),
        alpha,
        alpha.isPresent() && link(color, "prem").isPresent());
  }

  private static String handler(IsoBox track) {
    return track.child("mdia").child("hdlr").text(8, 4);
  }

  private static Optional<IsoBox> link(IsoBox track, String type) {
    return IsoBox.find(track.children(0), "tref")
        .flatMap(links -> IsoBox.find(links.children(0), type));
  }

  private static IsoBox samples(IsoBox track) {
    return track.child("mdia").child("minf").child("stbl");
  }

  private static IsoBox entry(IsoBox track) {
    return samples(track).child("stsd").children(8).getFirst();
  }

  /** Early writers left out the box that says so. */
  private static boolean isAlpha(IsoBox track) {
    return IsoBox.find(entry(track).children(ENTRY_FIELDS), "auxi")
        .map(HeifItem::namesAlpha)
        .orElse(true);
  }

  private static HeifItem item(IsoBox track, List<IsoBox> turns, int fileSize) {
    IsoBox entry = entry(track);
    String type = entry.is("hev1") ? "hvc1" : entry.type();
    if (!HeifItem.CODECS.contains(type)) {
      throw HeifItem.unknownType(type);
    }
    List<IsoBox> properties = new ArrayList<>();
    properties.add(
        IsoBox.of(
            "ispe", ByteBuffer.allocate(12).putInt(0).putInt(entry.u16(24)).putInt(entry.u16(26))));
    entry.children(ENTRY_FIELDS).stream()
        .filter(box -> KEPT.contains(box.type()))
        .forEach(properties::add);
    properties.addAll(turns);
    return new HeifItem(type, properties, List.of(firstSample(track, fileSize)), List.of());
  }

  private static HeifItem.Extent firstSample(IsoBox track, int fileSize) {
    List<IsoBox> tables = samples(track).children(0);
    IsoBox sizes =
        IsoBox.find(tables, "stsz")
            .filter(box -> box.u32(8) > 0)
            .orElseThrow(() -> HeifProblems.unsupported("a fragmented or packed sequence"));
    long offset =
        IsoBox.find(tables, "co64")
            .map(box -> box.body().getLong(8))
            .orElseGet(() -> IsoBox.required(tables, "stco").u32(8));
    return HeifItem.Extent.within(fileSize, offset, sizes.u32(sizes.u32(4) == 0 ? 12 : 4));
  }

  /** The track's matrix, as the properties that would turn an item in the same way. */
  private static List<IsoBox> turns(IsoBox header) {
    int at = header.version() == 0 ? 40 : 52;
    int a = Integer.signum(header.body().getInt(at));
    int b = Integer.signum(header.body().getInt(at + 4));
    int c = Integer.signum(header.body().getInt(at + 12));
    int d = Integer.signum(header.body().getInt(at + 16));
    if (a != 0 && b != 0) {
      throw HeifProblems.unsupported("a sequence that is turned by an odd angle");
    }
    boolean mirrored = a * d - b * c < 0;
    // Where the x axis points before the mirror. The y axis points down.
    int across = mirrored ? -a : a;
    int anticlockwise = b == 0 ? (across < 0 ? 2 : 0) : (b > 0 ? 3 : 1);
    IsoBox rotation = IsoBox.of("irot", ByteBuffer.allocate(1).put((byte) anticlockwise));
    return mirrored
        ? List.of(rotation, IsoBox.of("imir", ByteBuffer.allocate(1).put((byte) 1)))
        : List.of(rotation);
  }
}
