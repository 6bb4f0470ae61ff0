package dev.tintype.imaging.heif;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.geometry.Size;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A coded picture, or one that is derived from others.
 *
 * @param extents where its data lies in the file
 */
record HeifItem(String type, List<IsoBox> properties, List<Extent> extents, List<HeifItem> inputs) {
  static final Set<String> CODECS = Set.of("hvc1", "av01");
  static final Set<String> TRANSFORMS = Set.of("clap", "irot", "imir");

  private static final String ALPHA = "urn:mpeg:mpegB:cicp:systems:auxiliary:alpha";
  private static final String HEVC_ALPHA = "urn:mpeg:hevc:2015:auxid:1";

  private static final Map<String, String> OTHER_CODECS =
      Map.of(
          "avc1", "H.264",
          "vvc1", "H.266",
          "jpeg", "JPEG",
          "j2k1", "JPEG 2000",
          "unci", "uncompressed");

  record Extent(int offset, int length) {
    static Extent within(long size, long offset, long length) {
      HeifProblems.require(
          offset >= 0 && length > 0 && length <= size - offset, "data lies past the end");
      return new Extent((int) offset, (int) length);
    }
  }

  /** What a file shows: a picture, and perhaps another that is its alpha. */
  record Layers(HeifItem color, Optional<HeifItem> alpha, boolean premultiplied) {}

  static Problem unknownType(String type) {
    String name = OTHER_CODECS.get(type);
    return HeifProblems.unsupported(
        "a picture of type " + HeifProblems.quoted(type) + (name == null ? "" : " (" + name + ")"));
  }

  /** Whether an auxC or auxi box names transparency, rather than depth, a gain map or a matte. */
  static boolean namesAlpha(IsoBox box) {
    String name = box.text(4, Math.clamp(box.body().limit() - 4, 0, 64)).split("\0", 2)[0];
    return name.equals(ALPHA) || name.equals(HEVC_ALPHA);
  }

  /** Its own properties, and then those of its first tile. */
  Stream<IsoBox> inherited() {
    return Stream.concat(
        properties.stream(), inputs.stream().limit(1).flatMap(HeifItem::inherited));
  }

  HeifItem firstCoded() {
    return inputs.isEmpty() ? this : inputs.getFirst().firstCoded();
  }

  boolean isDeep() {
    IsoBox config = config();
    return config.is("av1C") ? (config.u8(2) & 0x40) != 0 : (config.u8(17) & 7) != 0;
  }

  boolean isGrey() {
    IsoBox config = config();
    return config.is("av1C") ? (config.u8(2) & 0x10) != 0 : (config.u8(16) & 3) == 0;
  }

  private IsoBox config() {
    HeifItem coded = firstCoded();
    return IsoBox.required(coded.properties(), coded.type().equals("av01") ? "av1C" : "hvcC");
  }

  Size size() {
    IsoBox box = IsoBox.required(properties, "ispe");
    int width = box.body().getInt(4);
    int height = box.body().getInt(8);
    HeifProblems.require(width > 0 && height > 0, "no size");
    return new Size(width, height);
  }

  HeifItem with(List<IsoBox> others) {
    return new HeifItem(type, others, extents, inputs);
  }

  /** The same item, marked as the alpha of another. */
  HeifItem asAlpha() {
    byte[] name = (firstCoded().type().equals("av01") ? ALPHA : HEVC_ALPHA).getBytes(ISO_8859_1);
    IsoBox mark =
        IsoBox.of("auxC", ByteBuffer.allocate(name.length + 5).putInt(0).put(name).put((byte) 0));
    return with(
        Stream.concat(properties.stream().filter(box -> !box.is("auxC")), Stream.of(mark))
            .toList());
  }
}
