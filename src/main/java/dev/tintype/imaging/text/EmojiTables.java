package dev.tintype.imaging.text;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.awt.geom.Rectangle2D;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The OpenType tables of a color bitmap font. Java 2D draws no such font, and FontBox refuses one,
 * since it has no outlines.
 */
final class EmojiTables {
  /** A PNG file, and where it stands on the baseline at size {@link Typeface#EM}. */
  record Bitmap(ByteBuffer png, Rectangle2D box, double advance) {}

  private static final int CMAP_OF_RANGES = 12;
  private static final int LIGATURE_LOOKUP = 4;
  private static final int INDEX_OF_OFFSETS = 1;
  private static final int PNG_WITH_SMALL_METRICS = 17;

  private final ByteBuffer file;
  private final Map<String, Integer> tables = new HashMap<>();
  private final Map<Integer, Integer> glyphs = new HashMap<>();
  private final Map<List<Integer>, Integer> ligatures = new HashMap<>();
  private final Map<Integer, Bitmap> bitmaps = new HashMap<>();

  /** Throws an unchecked exception for a file that is damaged or of another kind. */
  EmojiTables(ByteBuffer file) {
    this.file = file;
    for (int i = 0; i < word(4); i++) {
      byte[] tag = new byte[4];
      file.get(12 + 16 * i, tag);
      tables.put(new String(tag, US_ASCII), file.getInt(20 + 16 * i));
    }
    readCharacters(table("cmap"));
    readLookups(table("GSUB"));
    readFirstStrike(table("CBLC"), table("CBDT"));
  }

  /** The one picture for all of these characters. */
  Optional<Bitmap> find(List<Integer> points) {
    List<Integer> parts = points.stream().map(point -> glyphs.getOrDefault(point, 0)).toList();
    return Optional.ofNullable(parts.size() == 1 ? parts.getFirst() : ligatures.get(parts))
        .map(bitmaps::get);
  }

  private void readCharacters(int cmap) {
    for (int i = 0; i < word(cmap + 2); i++) {
      int map = cmap + file.getInt(cmap + 8 + 8 * i);
      int ranges = word(map) == CMAP_OF_RANGES ? file.getInt(map + 12) : 0;
      for (int range = 0; range < ranges; range++) {
        int at = map + 16 + 12 * range;
        int first = file.getInt(at);
        int last = Math.min(file.getInt(at + 4), Character.MAX_CODE_POINT);
        for (int point = Math.max(0, first); point <= last; point++) {
          glyphs.put(point, file.getInt(at + 8) + point - first);
        }
      }
    }
  }

  private void readLookups(int gsub) {
    int list = gsub + word(gsub + 8);
    for (int lookup : offsets(list, list)) {
      if (word(lookup) == LIGATURE_LOOKUP) {
        offsets(lookup, lookup + 4).forEach(this::readLigatures);
      }
    }
  }

  private void readLigatures(int table) {
    List<Integer> firsts = coverage(table + word(table + 2));
    List<Integer> sets = offsets(table, table + 4);
    for (int i = 0; i < sets.size(); i++) {
      for (int ligature : offsets(sets.get(i), sets.get(i))) {
        List<Integer> parts = new ArrayList<>(List.of(firsts.get(i)));
        for (int part = 1; part < word(ligature + 2); part++) {
          parts.add(word(ligature + 2 + 2 * part));
        }
        ligatures.putIfAbsent(parts, word(ligature));
      }
    }
  }

  /** Glyphs, which format 1 lists singly and format 2 in ranges. */
  private List<Integer> coverage(int table) {
    if (word(table) == 1) {
      return offsets(0, table + 2);
    }
    List<Integer> covered = new ArrayList<>();
    for (int i = 0; i < word(table + 2); i++) {
      for (int glyph = word(table + 4 + 6 * i); glyph <= word(table + 6 + 6 * i); glyph++) {
        covered.add(glyph);
      }
    }
    return covered;
  }

  private void readFirstStrike(int cblc, int cbdt) {
    int ranges = cblc + file.getInt(cblc + 8);
    double scale = Typeface.EM / (double) octet(cblc + 53);
    for (int i = 0; i < file.getInt(cblc + 16); i++) {
      int first = word(ranges + 8 * i);
      int index = ranges + file.getInt(ranges + 8 * i + 4);
      if (word(index) != INDEX_OF_OFFSETS || word(index + 2) != PNG_WITH_SMALL_METRICS) {
        throw new IllegalArgumentException("its bitmaps are in an unknown format");
      }
      for (int glyph = first; glyph <= word(ranges + 8 * i + 2); glyph++) {
        int entry = index + 8 + 4 * (glyph - first);
        if (file.getInt(entry + 4) > file.getInt(entry)) {
          bitmaps.put(glyph, bitmap(cbdt + file.getInt(index + 4) + file.getInt(entry), scale));
        }
      }
    }
  }

  /** Height, width, two bearings and the advance, a byte each, come before the file's length. */
  private Bitmap bitmap(int at, double scale) {
    return new Bitmap(
        file.slice(at + 9, file.getInt(at + 5)),
        new Rectangle2D.Double(
            file.get(at + 2) * scale,
            -file.get(at + 3) * scale,
            octet(at + 1) * scale,
            octet(at) * scale),
        octet(at + 4) * scale);
  }

  /** The places named by a count and that many offsets from {@code base}. */
  private List<Integer> offsets(int base, int count) {
    List<Integer> places = new ArrayList<>();
    for (int i = 1; i <= word(count); i++) {
      places.add(base + word(count + 2 * i));
    }
    return places;
  }

  private int table(String tag) {
    Integer start = tables.get(tag);
    if (start == null) {
      throw new IllegalArgumentException("it has no " + tag + " table");
    }
    return start;
  }

  private int word(int at) {
    return file.getChar(at);
  }

  private int octet(int at) {
    return Byte.toUnsignedInt(file.get(at));
  }
}
