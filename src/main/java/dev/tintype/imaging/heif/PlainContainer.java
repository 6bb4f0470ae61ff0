package dev.tintype.imaging.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Writes the start of a HEIF file that holds one picture and nothing else. Its last box is an mdat
 * whose body is to be the whole original file, so every item's data is at a known distance.
 */
final class PlainContainer {
  private static final Set<String> ESSENTIAL =
      Set.of("hvcC", "av1C", "auxC", "clap", "irot", "imir");

  private static final Set<String> DESCRIPTIVE = Set.of("ispe", "pixi", "colr");
  private static final int MAX_PROPERTIES = 0x7fff;

  /** An item's number is its place here, from 1. */
  private final List<HeifItem> items = new ArrayList<>();

  private final IdentityHashMap<IsoBox, Integer> indexes = new IdentityHashMap<>();
  private final Body properties = new Body();
  private final Body associations = new Body();
  private final Body infos = new Body();
  private final Body links = new Body();
  private final boolean narrowGrey;

  /** A box's body, as it is written. */
  private static final class Body {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    Body number(int length, long value) {
      for (int shift = 8 * (length - 1); shift >= 0; shift -= 8) {
        bytes.write((int) (value >> shift));
      }
      return this;
    }

    Body text(String text) {
      bytes.writeBytes(text.getBytes(ISO_8859_1));
      return this;
    }

    Body add(Body other) {
      bytes.writeBytes(other.bytes.toByteArray());
      return this;
    }

    Body box(String type, Body body) {
      return number(4, 8L + body.bytes.size()).text(type).add(body);
    }
  }

  private PlainContainer(boolean narrowGrey) {
    this.narrowGrey = narrowGrey;
  }

  static byte[] header(HeifItem color, Optional<HeifItem> alpha, int fileSize) {
    PlainContainer container = new PlainContainer(HeifColor.isNarrowGrey(color));
    int primary = container.add(color, Optional.empty(), false);
    alpha.ifPresent(
        item ->
            container.link(
                "auxl", container.add(item.asAlpha(), Optional.empty(), true), List.of(primary)));
    String brand = color.firstCoded().type().equals("av01") ? "avif" : "heic";
    int length = container.write(brand, 0, fileSize).length;
    return container.write(brand, length, fileSize);
  }

  private static Body versioned(int version, int flags) {
    return new Body().number(1, version).number(3, flags);
  }

  /** libheif turns each tile into RGB by itself, so a tile is given its grid's nclx. */
  private int add(HeifItem item, Optional<IsoBox> parentCodes, boolean hidden) {
    items.add(item);
    int id = items.size();
    infos.box(
        "infe", versioned(2, hidden ? 1 : 0).number(2, id).number(2, 0).text(item.type() + "\0"));
    Optional<IsoBox> own = item.properties().stream().filter(HeifColor::isNclx).findFirst();
    List<IsoBox> boxes = new ArrayList<>();
    item.properties().stream()
        .filter(box -> DESCRIPTIVE.contains(box.type()))
        .filter(HeifColor::isUsable)
        .forEach(boxes::add);
    if (own.isEmpty()) {
      parentCodes.ifPresent(boxes::add);
    }
    item.properties().stream().filter(box -> ESSENTIAL.contains(box.type())).forEach(boxes::add);
    HeifProblems.require(boxes.size() <= 0xff, "an item has too many properties");
    associations.number(2, id).number(1, boxes.size());
    for (IsoBox box : boxes) {
      associations.number(2, index(box) | (ESSENTIAL.contains(box.type()) ? 0x8000 : 0));
    }
    if (!item.inputs().isEmpty()) {
      Optional<IsoBox> codes = own.or(() -> parentCodes);
      link("dimg", id, item.inputs().stream().map(input -> add(input, codes, true)).toList());
    }
    return id;
  }

  private int index(IsoBox box) {
    return indexes.computeIfAbsent(
        box,
        _ -> {
          HeifProblems.require(indexes.size() < MAX_PROPERTIES, "too many properties");
          IsoBox written = narrowGrey && HeifColor.isNclx(box) ? HeifColor.widened(box) : box;
          properties.box(box.type(), new Body().text(written.text(0, written.body().limit())));
          return indexes.size() + 1;
        });
  }

  private void link(String type, int from, List<Integer> to) {
    Body body = new Body().number(2, from).number(2, to.size());
    to.forEach(id -> body.number(2, id));
    links.box(type, body);
  }

  private byte[] write(String brand, int shift, int fileSize) {
    // Offsets and lengths take four bytes each, and there is no base.
    Body locations = versioned(0, 0).number(2, 0x4400).number(2, items.size());
    for (int i = 0; i < items.size(); i++) {
      List<HeifItem.Extent> extents = items.get(i).extents();
      locations.number(2, i + 1L).number(2, 0).number(2, extents.size());
      extents.forEach(
          part -> locations.number(4, (long) shift + part.offset()).number(4, part.length()));
    }
    Body described =
        new Body()
            .box("ipco", properties)
            .box("ipma", versioned(0, 1).number(4, items.size()).add(associations));
    Body meta =
        versioned(0, 0)
            .box("hdlr", versioned(0, 0).number(4, 0).text("pict" + "\0".repeat(13)))
            .box("pitm", versioned(0, 0).number(2, 1))
            .box("iloc", locations)
            .box("iinf", versioned(0, 0).number(2, items.size()).add(infos))
            .box("iprp", described);
    if (items.size() > 1) {
      meta.box("iref", versioned(0, 0).add(links));
    }
    return new Body()
        .box("ftyp", new Body().text(brand).number(4, 0).text("mif1" + brand))
        .box("meta", meta)
        .number(4, 8L + fileSize)
        .text("mdat")
        .bytes
        .toByteArray();
  }
}
