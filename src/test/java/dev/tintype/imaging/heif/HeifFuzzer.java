package dev.tintype.imaging.heif;

import static dev.tintype.imaging.TestFiles.ascii;
import static dev.tintype.imaging.TestFiles.join;
import static dev.tintype.imaging.heif.TestHeif.box;
import static dev.tintype.imaging.heif.TestHeif.bytes;
import static dev.tintype.imaging.heif.TestHeif.ints;
import static dev.tintype.imaging.heif.TestHeif.shorts;

import dev.tintype.Fuzzing;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.heif.TestHeif.Coded;
import java.lang.foreign.MemorySegment;
import java.util.HexFormat;
import java.util.stream.Stream;

/** Fuzzes the reader of HEIC and AVIF containers. No pixels are decoded. */
public final class HeifFuzzer {
  // The codecs' own headers for a black picture of 64 by 64 pixels.
  private static final String HEVC_CONFIG =
      "0103700000000000000000001ef000fcfdf8f800000f03200001001840010c01ffff037000000300"
          + "90000003000003001eba0240210001002b42010103700000030090000003000003001ea020810596"
          + "ea4929ae6e04040c08000003000800000300084022000100074401c172b02240";
  private static final String AV1_CONFIG = "81000c00";
  private static final String AV1_DATA = "12000a0918157ffd8204040d08320a18000000400a0577df80";

  private HeifFuzzer() {}

  public static Fuzzing.Start start() {
    HexFormat hex = HexFormat.of();
    byte[] size = box("ispe", ints(0, 64, 64));
    Coded hevc = new Coded("hvc1", box("hvcC", hex.parseHex(HEVC_CONFIG)), size, new byte[8]);
    Coded av1 =
        new Coded("av01", box("av1C", hex.parseHex(AV1_CONFIG)), size, hex.parseHex(AV1_DATA));
    return new Fuzzing.Start(
        Stream.concat(seeds("heic", hevc), seeds("avif", av1)).toList(),
        Fuzzing.words(
            """
            meta mini moov idat iloc iinf infe iref ipco ipma pitm grid iden iovl tmap dimg auxl prem
            auxC clap irot imir ispe pixi colr nclx prof rICC hvc1 av01 trak tref auxv stsz stco co64
            \177\377\377\377 \377\377\377\377
            """));
  }

  private static Stream<byte[]> seeds(String brand, Coded coded) {
    byte[] alpha = box("auxC", ints(0), ascii("urn:mpeg:mpegB:cicp:systems:auxiliary:alpha\0"));
    byte[] turn = box("irot", bytes(3));
    byte[] crop = box("clap", ints(32, 1, 16, 1, 0, 1, -8, 1));
    byte[] color = box("colr", ascii("nclx"), shorts(9, 16, 9), bytes(0x80));
    return Stream.of(
        new TestHeif().item(coded).file(brand),
        new TestHeif().item(coded, color, turn, crop, box("imir", bytes(1))).file(brand),
        new TestHeif()
            .item(coded)
            .item(coded, alpha)
            .link("auxl", 2, 1)
            .link("prem", 1, 2)
            .file(brand),
        new TestHeif()
            .item("grid", shorts(0, 1, 128, 64), box("ispe", ints(0, 128, 64)), turn)
            .item(coded)
            .item(coded)
            .link("dimg", 1, 2, 3)
            .file(brand),
        new TestHeif()
            .item("tmap", new byte[8], coded.size())
            .item(coded)
            .item(coded)
            .link("dimg", 1, 2, 3)
            .file(brand),
        TestHeif.turnedSequence(brand, coded, new Size(64, 64)));
  }

  public static void fuzzerTestOneInput(byte[] input) {
    Fuzzing.mayRefuse(() -> check(read(input), input));
  }

  private static void check(HeifPicture picture, byte[] file) {
    Region crop = picture.crop();
    Fuzzing.require(
        crop.x() >= 0
            && crop.y() >= 0
            && crop.width() > 0
            && crop.height() > 0
            && (long) crop.x() + crop.width() <= picture.coded().width()
            && (long) crop.y() + crop.height() <= picture.coded().height(),
        "the crop leaves the picture",
        picture);
    HeifPicture plain = read(join(picture.header().array(), file));
    Fuzzing.require(
        plain.coded().equals(picture.coded()) && plain.turn().equals(Turn.NONE),
        "the decoder is given another picture",
        plain);
  }

  private static HeifPicture read(byte[] file) {
    return HeifPicture.read(MemorySegment.ofArray(file), InputType.HEIC);
  }
}
