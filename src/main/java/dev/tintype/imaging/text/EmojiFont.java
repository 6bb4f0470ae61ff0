package dev.tintype.imaging.text;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Noto Color Emoji, read when it is first needed. Without its file, it has no emoji. */
final class EmojiFont {
  private static final Logger LOG = LoggerFactory.getLogger(EmojiFont.class);
  private static final int AS_TEXT = 0xFE0E;
  private static final int AS_EMOJI = 0xFE0F;
  private static final int JOINER = 0x200D;
  private static final int KEYCAP = 0x20E3;
  private static final int FIRST_PICTOGRAPH = 0x1F000;
  private static final int FIRST_TAG = 0xE0020;

  /** A kiss with two skin tones has nine characters. */
  private static final int LONGEST_SEQUENCE = 10;

  private final Cache<List<Integer>, Emoji> measured =
      Caffeine.newBuilder().maximumSize(512).executor(Runnable::run).build();
  private @Nullable Path unread;
  private @Nullable EmojiTables tables;

  EmojiFont(@Nullable Path file) {
    this.unread = file;
  }

  /** Digits and signs such as © and ↔ are text, unless what follows them says otherwise. */
  static boolean isMeantInColor(String grapheme) {
    int first = grapheme.codePointAt(0);
    return Character.isEmoji(first)
        && grapheme.indexOf(AS_TEXT) < 0
        && (Character.isEmojiPresentation(first)
            || first >= FIRST_PICTOGRAPH
            || grapheme.length() > 1);
  }

  /**
   * Blocks. One picture, or several for a sequence that the font knows only the parts of. None if
   * it lacks a part.
   */
  List<Emoji> pictures(String grapheme) {
    int first = grapheme.codePointAt(0);
    boolean emoji = Character.isEmoji(first) && (first > '9' || grapheme.indexOf(KEYCAP) > 0);
    EmojiTables font = emoji ? tables() : null;
    if (font == null) {
      return List.of();
    }
    List<Integer> points =
        grapheme.codePoints().filter(p -> p != AS_EMOJI && p != AS_TEXT).boxed().toList();
    List<Emoji> pictures = new ArrayList<>();
    int start = 0;
    while (start < points.size()) {
      if (start > 0 && onlyModifies(points.get(start))) {
        start++;
        continue;
      }
      int end = Math.min(points.size(), start + LONGEST_SEQUENCE);
      while (end > start && font.find(points.subList(start, end)).isEmpty()) {
        end--;
      }
      if (end == start) {
        return List.of();
      }
      pictures.add(
          measured.get(
              List.copyOf(points.subList(start, end)),
              key -> new Emoji(font.find(key).orElseThrow())));
      start = end;
    }
    return pictures;
  }

  private static boolean onlyModifies(int point) {
    return point == JOINER || point >= FIRST_TAG || Character.isEmojiModifier(point);
  }

  private synchronized @Nullable EmojiTables tables() {
    if (unread != null) {
      try (FileChannel file = FileChannel.open(unread)) {
        tables = new EmojiTables(file.map(FileChannel.MapMode.READ_ONLY, 0, file.size()));
      } catch (IOException | RuntimeException e) {
        LOG.error("Cannot read the emoji in {}: {}", unread, e.toString());
      }
      unread = null;
    }
    return tables;
  }
}
