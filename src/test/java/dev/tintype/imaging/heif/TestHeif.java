package dev.tintype.imaging.heif;

import static dev.tintype.imaging.TestFiles.ascii;
import static dev.tintype.imaging.TestFiles.join;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Puts HEIF files together from pictures that libvips coded. The first item is the primary one. */
final class TestHeif {
  private final List<byte[]> infos = new ArrayList<>();
  private final List<byte[]> properties = new ArrayList<>();
  private final List<byte[]> associations = new ArrayList<>();
  private final List<byte[]> links = new ArrayList<>();
  private final List<byte[]> data = new ArrayList<>();

  record Coded(String type, byte[] config, byte[] size, byte[] data) {
    /** Takes "heic" or "avif". */
    static Coded of(BufferedImage image, String suffix, int depth, Path folder) throws Exception {
      Path png = Files.write(folder.resolve("in.png"), TestImages.png(image));
      Path made = folder.resolve("out." + suffix);
      // libheif 1.15 fails to write AVIF at 10 bits.
      int bits = depth == 10 && suffix.equals("avif") ? 12 : depth;
      String target = made + "[Q=95,effort=0,strip,bitdepth=" + bits + "]";
      Process vips =
          new ProcessBuilder("vips", "copy", png.toString(), target)
              .redirectErrorStream(true)
              .start();
      String said = new String(vips.getInputStream().readAllBytes(), ISO_8859_1);
      assertThat(vips.waitFor()).as("libvips writing %s: %s", suffix, said).isZero();
      byte[] file = Files.readAllBytes(made);
      boolean av1 = suffix.equals("avif");
      byte[] mdat = cut(file, "mdat");
      return new Coded(
          av1 ? "av01" : "hvc1",
          cut(file, av1 ? "av1C" : "hvcC"),
          cut(file, "ispe"),
          Arrays.copyOfRange(mdat, 8, mdat.length));
    }

    private static byte[] cut(byte[] file, String type) {
      int at = new String(file, ISO_8859_1).indexOf(type) - 4;
      return Arrays.copyOfRange(file, at, at + ByteBuffer.wrap(file).getInt(at));
    }
  }

  TestHeif item(Coded coded, byte[]... more) {
    byte[][] all =
        Stream.concat(Stream.of(coded.config(), coded.size()), Stream.of(more))
            .toArray(byte[][]::new);
    return item(coded.type(), coded.data(), all);
  }

  /** All its properties are marked as essential. */
  TestHeif item(String type, byte[] bytes, byte[]... own) {
    data.add(bytes);
    infos.add(box("infe", ints(2 << 24), shorts(data.size(), 0), ascii(type + "\0")));
    associations.add(join(shorts(data.size()), bytes(own.length)));
    for (byte[] property : own) {
      properties.add(property);
      associations.add(bytes(0x80 | properties.size()));
    }
    return this;
  }

  TestHeif link(String type, int from, int... to) {
    links.add(box(type, shorts(from, to.length), shorts(to)));
    return this;
  }

  byte[] file(String brand) {
    byte[] type = box("ftyp", ascii(brand), ints(0), ascii("mif1"));
    return join(type, meta(type.length + meta(0).length + 8), box("mdat", all(data)));
  }

  private byte[] meta(int start) {
    List<byte[]> places = new ArrayList<>();
    int at = start;
    for (byte[] bytes : data) {
      places.add(join(shorts(places.size() + 1, 0, 1), ints(at, bytes.length)));
      at += bytes.length;
    }
    return box(
        "meta",
        ints(0),
        handler("pict"),
        box("pitm", ints(0), shorts(1)),
        box("iloc", ints(0), shorts(0x4400, data.size()), all(places)),
        box("iinf", ints(0), shorts(data.size()), all(infos)),
        box("iref", ints(0), all(links)),
        box(
            "iprp",
            box("ipco", all(properties)),
            box("ipma", ints(0, data.size()), all(associations))));
  }

  /** A sequence of one frame, with a track and no items, shown a quarter turn clockwise. */
  static byte[] turnedSequence(String brand, Coded frame, Size size) {
    byte[] type = box("ftyp", ascii(brand), ints(0), ascii("msf1"));
    byte[] entry =
        box(
            frame.type(),
            new byte[24],
            shorts(size.width(), size.height()),
            new byte[50],
            frame.config());
    byte[] samples =
        box(
            "stbl",
            box("stsd", ints(0, 1), entry),
            box("stsz", ints(0, 0, 1, frame.data().length)),
            box("stco", ints(0, 1, type.length + 8)));
    byte[] header =
        box(
            "tkhd",
            ints(1, 0, 0, 1),
            new byte[24],
            ints(0, 1 << 16, 0, -1 << 16, 0, 0, 0, 0, 1 << 30, 0, 0));
    return join(
        type,
        box("mdat", frame.data()),
        box("moov", box("trak", header, box("mdia", handler("pict"), box("minf", samples)))));
  }

  private static byte[] handler(String kind) {
    return box("hdlr", ints(0, 0), ascii(kind), new byte[13]);
  }

  static byte[] box(String type, byte[]... parts) {
    byte[] body = join(parts);
    return join(ints(body.length + 8), ascii(type), body);
  }

  static byte[] ints(int... values) {
    ByteBuffer bytes = ByteBuffer.allocate(4 * values.length);
    bytes.asIntBuffer().put(values);
    return bytes.array();
  }

  static byte[] shorts(int... values) {
    return join(Arrays.stream(values).mapToObj(v -> bytes(v >> 8, v)).toArray(byte[][]::new));
  }

  static byte[] bytes(int... values) {
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      bytes[i] = (byte) values[i];
    }
    return bytes;
  }

  private static byte[] all(List<byte[]> parts) {
    return join(parts.toArray(byte[][]::new));
  }
}
