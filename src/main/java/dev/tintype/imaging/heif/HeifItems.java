package dev.tintype.imaging.heif;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A meta box. Only the items that its primary picture is made of are looked into. */
final class HeifItems {
  private static final int MAX_PARTS = 16_384;
  private static final int MAX_LINKS = 4 * MAX_PARTS;
  private static final int MAX_DEPTH = 4;

  /** Properties that are followed, or that leave the picture as it is. */
  private static final Set<String> UNDERSTOOD =
      Set.of(
          "hvcC", "av1C", "ispe", "pixi", "colr", "auxC", "clap", "irot", "imir", "clli", "mdcv",
          "pasp", "a1lx", "cclv", "amve", "reve", "ndwt", "rloc");

  private final Map<Integer, String> types = new HashMap<>();
  private final Set<Integer> encrypted = new HashSet<>();
  private final Map<Link, List<Integer>> links = new HashMap<>();
  private final Map<Integer, ByteBuffer> associations = new HashMap<>();
  private final Set<Integer> widelyIndexed = new HashSet<>();
  private final Map<Integer, Optional<Integer>> alphas = new HashMap<>();
  private final List<IsoBox> properties;
  private final ItemLocations locations;
  private int parts;

  private record Link(String type, int item) {}

  private record Property(IsoBox box, boolean essential) {}

  private HeifItems(IsoBox meta, List<IsoBox> boxes, int fileSize) {
    IsoBox infos = IsoBox.required(boxes, "iinf");
    infos.children(infos.version() == 0 ? 6 : 8).forEach(this::readInfo);
    IsoBox.find(boxes, "iref").ifPresent(this::readLinks);
    List<IsoBox> described = IsoBox.required(boxes, "iprp").children(0);
    properties = IsoBox.required(described, "ipco").children(0);
    described.stream().filter(box -> box.is("ipma")).forEach(this::readAssociations);
    HeifItem.Extent inline =
        IsoBox.find(boxes, "idat")
            .map(idat -> new HeifItem.Extent(meta.start() + idat.start(), idat.body().limit()))
            .orElseGet(() -> new HeifItem.Extent(0, 0));
    locations = new ItemLocations(IsoBox.required(boxes, "iloc"), fileSize, inline);
  }

  /** Empty if the box names no primary item. */
  static Optional<HeifItem.Layers> primary(IsoBox meta, int fileSize) {
    List<IsoBox> boxes = meta.children(4);
    return IsoBox.find(boxes, "pitm")
        .map(pitm -> pitm.fields(4).next(idBits(pitm)))
        .map(id -> new HeifItems(meta, boxes, fileSize).layers(id, 0));
  }

  private static int idBits(IsoBox box) {
    return box.version() == 0 ? 16 : 32;
  }

  private void readInfo(IsoBox info) {
    if (info.is("infe") && info.version() >= 2) {
      BitFields fields = info.fields(4);
      int id = fields.next(info.version() == 2 ? 16 : 32);
      if (fields.next(16) != 0) {
        encrypted.add(id);
      }
      types.put(id, info.text(4 + fields.bytesRead(), 4));
    }
  }

  private void readLinks(IsoBox iref) {
    int total = 0;
    for (IsoBox box : iref.children(4)) {
      BitFields fields = box.fields(0);
      int from = fields.next(idBits(iref));
      for (int left = fields.next(16); left > 0; left--) {
        HeifProblems.require(++total <= MAX_LINKS, "too many references");
        int to = fields.next(idBits(iref));
        // An auxiliary picture points at its owner, and is looked up from there.
        boolean backwards = box.is("auxl");
        links
            .computeIfAbsent(new Link(box.type(), backwards ? to : from), _ -> new ArrayList<>())
            .add(backwards ? from : to);
      }
    }
  }

  private void readAssociations(IsoBox ipma) {
    boolean wide = (ipma.u8(3) & 1) == 1;
    BitFields fields = ipma.fields(8);
    for (long left = ipma.u32(4); left > 0; left--) {
      HeifProblems.require(associations.size() < MAX_LINKS, "too many items");
      int id = fields.next(idBits(ipma));
      int length = fields.next(8) * (wide ? 2 : 1);
      ByteBuffer indexes = ipma.body().slice(8 + fields.bytesRead(), length);
      HeifProblems.require(associations.put(id, indexes) == null, "an item is described twice");
      if (wide) {
        widelyIndexed.add(id);
      }
      fields.skip(8L * length);
    }
  }

  private List<Integer> linked(String type, int id) {
    return links.getOrDefault(new Link(type, id), List.of());
  }

  private List<Property> propertiesOf(int id) {
    ByteBuffer indexes = associations.getOrDefault(id, ByteBuffer.allocate(0));
    BitFields fields = new BitFields(indexes);
    List<Property> found = new ArrayList<>();
    while (fields.bytesRead() < indexes.limit()) {
      boolean essential = fields.flag();
      int index = fields.next(widelyIndexed.contains(id) ? 15 : 7);
      if (index > 0) {
        found.add(new Property(properties.get(index - 1), essential));
      }
    }
    return found;
  }

  private HeifItem.Layers layers(int id, int depth) {
    HeifProblems.require(depth <= MAX_DEPTH, "items derive from each other without end");
    String type = types.getOrDefault(id, "");
    if (type.equals("tmap")) {
      // Its inputs are a whole picture, and a gain map for other screens.
      return layers(linked("dimg", id).getFirst(), depth + 1);
    }
    HeifItem color = item(id, depth);
    Optional<HeifItem> alpha = alpha(id, depth);
    return new HeifItem.Layers(color, alpha, alpha.isPresent() && isPremultiplied(id));
  }

  private boolean isPremultiplied(int id) {
    return !linked("prem", id).isEmpty()
        || (alphaId(id).isEmpty() && isPremultiplied(linked("dimg", id).getFirst()));
  }

  private HeifItem item(int id, int depth) {
    HeifProblems.require(depth <= MAX_DEPTH, "items derive from each other without end");
    if (++parts > MAX_PARTS) {
      throw HeifProblems.unsupported("a picture of more than " + MAX_PARTS + " parts");
    }
    String type = types.getOrDefault(id, "");
    HeifProblems.require(!type.isEmpty(), "an item is missing");
    if (encrypted.contains(id)) {
      throw HeifProblems.unsupported("an encrypted picture");
    }
    boolean coded = HeifItem.CODECS.contains(type);
    if (!coded && !Set.of("grid", "iovl", "iden").contains(type)) {
      throw HeifItem.unknownType(type);
    }
    if (!linked("pred", id).isEmpty()) {
      throw HeifProblems.unsupported("a picture that is predicted from another");
    }
    List<IsoBox> own = understood(id, type);
    if (coded) {
      return new HeifItem(type, own, locations.of(id), List.of());
    }
    List<HeifItem> inputs = linked("dimg", id).stream().map(in -> item(in, depth + 1)).toList();
    HeifProblems.require(!inputs.isEmpty(), "a derived item has no inputs");
    return type.equals("iden")
        ? restated(inputs.getFirst(), own)
        : new HeifItem(type, own, locations.of(id), inputs);
  }

  /** An identity item is its input, with further transforms and perhaps other colors. */
  private static HeifItem restated(HeifItem input, List<IsoBox> own) {
    List<IsoBox> all = new ArrayList<>(input.properties());
    if (all.stream().noneMatch(box -> box.is("colr"))) {
      own.stream().filter(box -> box.is("colr")).forEach(all::add);
    }
    own.stream().filter(box -> HeifItem.TRANSFORMS.contains(box.type())).forEach(all::add);
    return input.with(all);
  }

  private List<IsoBox> understood(int id, String type) {
    List<IsoBox> kept = new ArrayList<>();
    for (Property property : propertiesOf(id)) {
      IsoBox box = property.box();
      if (UNDERSTOOD.contains(box.type())) {
        kept.add(box);
      } else if (property.essential() && !selectsDefault(box, type)) {
        throw HeifProblems.unsupported("the required property " + HeifProblems.quoted(box.type()));
      }
    }
    return kept;
  }

  /** Whether it asks for the layer that a decoder gives in any case. */
  private static boolean selectsDefault(IsoBox box, String type) {
    return (box.is("a1op") && box.u8(0) == 0)
        || (box.is("lsel") && box.u16(0) == (type.equals("av01") ? 0xffff : 0));
  }

  private Optional<Integer> alphaId(int id) {
    return alphas.computeIfAbsent(
        id, _ -> linked("auxl", id).stream().filter(this::isAlpha).findFirst());
  }

  private boolean isAlpha(int id) {
    return propertiesOf(id).stream()
        .map(Property::box)
        .anyMatch(box -> box.is("auxC") && HeifItem.namesAlpha(box));
  }

  /** Call it only for an item that {@link #item} has accepted, which bounds the search. */
  private Optional<HeifItem> alpha(int id, int depth) {
    Optional<Integer> own = alphaId(id);
    String type = types.getOrDefault(id, "");
    if (own.isPresent() || HeifItem.CODECS.contains(type)) {
      return own.map(alpha -> item(alpha, depth));
    }
    List<Integer> inputs = linked("dimg", id);
    List<HeifItem> tiles = inputs.stream().flatMap(in -> alpha(in, depth + 1).stream()).toList();
    if (tiles.isEmpty()) {
      return Optional.empty();
    }
    List<IsoBox> shape = understood(id, type).stream().filter(box -> !box.is("colr")).toList();
    if (type.equals("iden")) {
      return Optional.of(restated(tiles.getFirst(), shape));
    }
    if (!type.equals("grid") || tiles.size() != inputs.size()) {
      throw HeifProblems.unsupported("a picture that is put together from translucent layers");
    }
    // Each tile has its own alpha, which libheif reads only as one grid.
    List<HeifItem> plain =
        tiles.stream()
            .map(tile -> tile.with(tile.properties().stream().filter(p -> !p.is("auxC")).toList()))
            .toList();
    return Optional.of(new HeifItem(type, shape, locations.of(id), plain));
  }
}
