package dev.tintype.imaging.text;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import java.awt.Font;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.awt.geom.Path2D;
import java.lang.Character.UnicodeScript;
import java.text.AttributedString;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A font with its fallbacks. It never draws a missing-glyph box. Methods that set text block. */
public final class Typeface implements Canonical {
  /** The size at which text is set. Callers scale the outlines. */
  public static final float EM = 100;

  /** Unhinted, so that outlines and their spacing scale exactly. */
  public static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  /** Texts may have 255 characters, and at most four are composed into one. */
  private static final int MAX_MARKS = 1024;

  private static final Pattern GRAPHEME = Pattern.compile("\\X");
  private static final Pattern KANA = Pattern.compile("[\\p{IsHiragana}\\p{IsKatakana}]");
  private static final Pattern HANGUL = Pattern.compile("\\p{IsHangul}");

  /**
   * Characters with no ink of their own that these fonts cannot apply: variation selectors, tags,
   * soft hyphens, word joiners, isolates and skin tones. Joiners and direction marks stay.
   */
  private static final Pattern UNSEEN =
      Pattern.compile(
          "[\\x{AD}\\x{34F}\\x{61C}\\x{200B}\\x{2060}-\\x{2069}\\x{FE00}-\\x{FE0F}\\x{FEFF}"
              + "\\x{1F3FB}-\\x{1F3FF}\\x{E0000}-\\x{E01EF}]");

  /** An emoji with the unseen characters that choose its picture, or else one that does not. */
  private static final Pattern EMOJI_OR_UNSEEN =
      Pattern.compile(
          "([\\p{IsEmoji}&&\\P{IsEmoji_Modifier}]\\x{FE0F}?\\p{IsEmoji_Modifier}?\\x{FE0E}?"
              + "[\\x{E0020}-\\x{E007F}]{0,8})|"
              + UNSEEN.pattern());

  /** Characters that share a font, or the placeholder of an emoji. */
  private record Piece(String text, TextAttribute key, Object value) {}

  private final String name;
  private final List<FontFile> preferred;
  private final Fallbacks fallbacks;
  private final boolean bold;

  Typeface(String name, List<FontFile> preferred, Fallbacks fallbacks, boolean bold) {
    this.name = name;
    this.preferred = preferred;
    this.fallbacks = fallbacks;
    this.bold = bold;
  }

  /** The one spelling of a text that is set and cached. */
  public static String normalize(String text) {
    return composed(UNSEEN.matcher(text).replaceAll(""));
  }

  /** The same for text in color, where emoji keep their skin tones, selectors and tags. */
  public static String normalizeInColor(String text) {
    return composed(EMOJI_OR_UNSEEN.matcher(text).replaceAll("$1"));
  }

  private static String composed(String text) {
    String seen = text.replace('\t', ' ');
    // Ordering piled marks takes quadratic time, and this many are more than any real text has.
    if (seen.length() > MAX_MARKS
        && seen.codePoints().filter(Typeface::isMark).count() > MAX_MARKS) {
      return seen;
    }
    return Normalizer.normalize(seen, Normalizer.Form.NFC);
  }

  private static boolean isMark(int point) {
    int type = Character.getType(point);
    return type == Character.NON_SPACING_MARK || type == Character.COMBINING_SPACING_MARK;
  }

  /** What a reader takes for single characters. */
  public static List<String> graphemes(String text) {
    return GRAPHEME.matcher(text).results().map(MatchResult::group).toList();
  }

  public boolean canDraw(String text) {
    String region = region(text);
    return graphemes(normalize(text)).stream()
        .allMatch(g -> fontFor(g, region).isPresent() || !fallbacks.emoji().pictures(g).isEmpty());
  }

  /**
   * One line that is not empty, in one color, with a font for each run. An emoji that no font has
   * an outline of is traced from its picture.
   *
   * @throws Problem {@code unsupported_text}, naming the first character that no font has
   */
  public AttributedString style(String line) {
    return styled(normalize(line), false);
  }

  /** As {@link #style}, with room for emoji, which {@link SetText} fills. */
  public AttributedString styleInColor(String line) {
    return styled(normalizeInColor(line), true);
  }

  private AttributedString styled(String text, boolean colored) {
    String region = region(text);
    List<Piece> pieces = new ArrayList<>();
    graphemes(text).forEach(grapheme -> pieces.addAll(pieces(grapheme, region, colored)));
    AttributedString styled =
        new AttributedString(pieces.stream().map(Piece::text).collect(Collectors.joining()));
    int start = 0;
    for (Piece piece : pieces) {
      styled.addAttribute(piece.key(), piece.value(), start, start + piece.text().length());
      start += piece.text().length();
    }
    return styled;
  }

  private List<Piece> pieces(String grapheme, String region, boolean colored) {
    List<Emoji> pictures =
        colored && EmojiFont.isMeantInColor(grapheme)
            ? fallbacks.emoji().pictures(grapheme)
            : List.of();
    if (pictures.isEmpty()) {
      String plain = colored ? UNSEEN.matcher(grapheme).replaceAll("") : grapheme;
      Optional<Font> font = fontFor(plain, region);
      if (font.isPresent()) {
        return List.of(new Piece(plain, TextAttribute.FONT, font.get()));
      }
      pictures = fallbacks.emoji().pictures(grapheme);
      if (pictures.isEmpty()) {
        throw unsupported(plain);
      }
    }
    return pictures.stream()
        .map(emoji -> new EmojiSlot(emoji, colored))
        .map(slot -> new Piece(EmojiSlot.PLACEHOLDER, TextAttribute.CHAR_REPLACEMENT, slot))
        .toList();
  }

  /** As {@link #outline}, with emoji in color. */
  public SetText set(String line) {
    if (normalize(line).isEmpty()) {
      return SetText.of(new Path2D.Float());
    }
    AttributedString styled = styleInColor(line);
    return SetText.of(new TextLayout(styled.getIterator(), CONTEXT), styled, 0);
  }

  /** One line, shaped and in display order, starting at x = 0 with its baseline at y = 0. */
  public Shape outline(String line) {
    return normalize(line).isEmpty()
        ? new Path2D.Float()
        : new TextLayout(style(line).getIterator(), CONTEXT).getOutline(null);
  }

  private Optional<Font> fontFor(String grapheme, String region) {
    if (grapheme.codePoints().anyMatch(Character::isISOControl)) {
      return Optional.empty();
    }
    UnicodeScript script =
        grapheme
            .codePoints()
            .mapToObj(UnicodeScript::of)
            .filter(own -> own != UnicodeScript.COMMON && own != UnicodeScript.INHERITED)
            .findFirst()
            .orElse(UnicodeScript.COMMON);
    return Stream.concat(preferred.stream(), fallbacks.candidates(script, bold, region))
        .flatMap(file -> file.font().stream())
        .filter(font -> font.canDisplayUpTo(grapheme) < 0)
        .findFirst();
  }

  private static String region(String text) {
    return KANA.matcher(text).find() ? "JP" : HANGUL.matcher(text).find() ? "KR" : "SC";
  }

  private Problem unsupported(String grapheme) {
    int missing =
        grapheme
            .codePoints()
            .filter(point -> !canDraw(Character.toString(point)))
            .findFirst()
            .orElse(grapheme.codePointBefore(grapheme.length()));
    return new Problem(
        ErrorCode.UNSUPPORTED_TEXT,
        "No installed font can draw %s (U+%04X, %s)."
            .formatted(
                Problem.quote(grapheme),
                missing,
                Objects.requireNonNullElse(Character.getName(missing), "unassigned")));
  }

  @Override
  public String toString() {
    return name + (bold ? " bold" : "");
  }

  @Override
  public void addTo(CanonicalForm form) {
    form.add("name", name).add("bold", bold);
  }
}
