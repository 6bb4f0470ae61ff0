package dev.tintype.generate.avatar;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import dev.tintype.imaging.text.Typeface;
import java.nio.ByteBuffer;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A person's or team's name, reduced to words.
 *
 * @param words those that the color comes from
 * @param shown those that initials come from: without suffixes, and with emoji as they were typed
 */
record Name(List<String> words, List<String> shown) {
  static final int MAX_LENGTH = 255;

  /** Between initials in cursive scripts. With only a non-joiner, their tails still touch. */
  private static final String THIN_SPACE = "\u2009";

  private static final Pattern REMARK =
      Pattern.compile("\\([^)]*\\)?|\\[[^]]*]?|\\{[^}]*}?|<[^>]*>?|【[^】]*】?");
  private static final Pattern ADDRESS = Pattern.compile("([^\\s@+]+)(?:\\+[^\\s@]*)?@[^\\s@]+");
  private static final Pattern GAP = Pattern.compile("[\\s\\p{Z}.,;:/_|&+·・、،]+");
  private static final Pattern CURSIVE =
      Pattern.compile(
          "[\\p{IsArabic}\\p{IsSyriac}\\p{IsNko}\\p{IsMandaic}\\p{IsMongolian}\\p{IsAdlam}"
              + "\\p{IsHanifi_Rohingya}\\p{IsPhags_Pa}]");

  /** Thai and Lao write some vowels before the consonant that a name begins with. */
  private static final Pattern LEADING_VOWEL = Pattern.compile("^[เ-ไເ-ໄ](?=.)");

  static Name of(String typed) {
    String text = Normalizer.normalize(typed, Normalizer.Form.NFKC);
    return new Name(
        bestWords(Typeface.normalize(text), Character::isExtendedPictographic),
        NameSuffixes.strip(bestWords(Typeface.normalizeInColor(text), Name::isPictureOrFlag)));
  }

  private static boolean isPictureOrFlag(int point) {
    return Character.isExtendedPictographic(point) || Character.isEmojiPresentation(point);
  }

  private static List<String> bestWords(String text, IntPredicate lastResort) {
    String withoutRemarks = REMARK.matcher(text).replaceAll(" ");
    // Each step is for a name in which the one before finds nothing.
    List<String> words = words(withoutRemarks, Character::isLetterOrDigit);
    if (words.isEmpty()) {
      words = words(text, Character::isLetterOrDigit);
    }
    return words.isEmpty() ? words(text, lastResort) : words;
  }

  private static List<String> words(String text, IntPredicate counts) {
    Matcher address = ADDRESS.matcher(text.strip());
    return GAP.splitAsStream(address.matches() ? address.group(1).replace('-', ' ') : text)
        .map(
            word ->
                Typeface.graphemes(word).stream()
                    .filter(grapheme -> counts.test(grapheme.codePointAt(0)))
                    .collect(Collectors.joining()))
        .filter(word -> !word.isEmpty())
        .toList();
  }

  /** One letter from each of the first words and from the last, or a single word's first ones. */
  String initials(int length, boolean upperCase) {
    return apart(letters(length, upperCase));
  }

  /** As in ui-avatars, the last word makes up for missing ones: three for "Jo Park" are JPA. */
  String filledInitials(int length, boolean upperCase) {
    List<String> letters = new ArrayList<>(letters(length, upperCase));
    if (shown.size() > 1) {
      start(shown.getLast(), 1 + length - letters.size(), upperCase).stream()
          .skip(1)
          .forEach(letters::add);
    }
    return apart(letters);
  }

  private List<String> letters(int length, boolean upperCase) {
    if (shown.size() <= 1) {
      return start(String.join("", shown), length, upperCase);
    }
    List<String> chosen = new ArrayList<>(shown.subList(0, Math.min(length, shown.size())));
    if (length > 1) {
      chosen.set(chosen.size() - 1, shown.getLast());
    }
    return chosen.stream()
        .map(word -> start(LEADING_VOWEL.matcher(word).replaceFirst(""), 1, upperCase).getFirst())
        .toList();
  }

  private static String apart(List<String> letters) {
    return String.join(CURSIVE.matcher(letters.toString()).find() ? THIN_SPACE : "", letters);
  }

  /** Upper-cased first, since that can make two letters of one. */
  private static List<String> start(String word, int count, boolean upperCase) {
    List<String> all =
        Typeface.graphemes(
            upperCase ? Typeface.normalizeInColor(word.toUpperCase(Locale.ROOT)) : word);
    return all.subList(0, Math.min(count, all.size()));
  }

  /** The same for every spelling of the name, in every release. */
  int stableHash() {
    byte[] text = String.join(" ", words).toLowerCase(Locale.ROOT).getBytes(UTF_8);
    return ByteBuffer.wrap(Sha256.newDigest().digest(text)).getInt();
  }
}
