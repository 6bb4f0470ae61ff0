package dev.tintype.api.thumbor;

import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spec.Trim;
import dev.tintype.imaging.geometry.Size;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The segments of a path, after its signature.
 *
 * @param image decoded
 */
record ThumborUrl(
    boolean debug,
    boolean meta,
    @Nullable Trim trim,
    @Nullable Edges crop,
    Box box,
    Edges padding,
    Alignment alignment,
    List<ThumborCall> filters,
    String image) {
  /** A side that is the source's own. */
  static final int ORIG = -1;

  /** Larger numbers are read as this, which is beyond every image and leaves room for sums. */
  static final int LARGEST = 500_000_000;

  static final String NUMBER = "(\\d*\\.\\d+|\\d+)";
  static final Pattern EDGES = Pattern.compile("%1$sx%1$s(?::|%%3[aA])%1$sx%1$s".formatted(NUMBER));

  private static final Pattern DEBUG = segment("debug");
  private static final Pattern META = segment("meta");
  private static final Pattern TRIM = segment("trim(?::(top-left|bottom-right))?(?::(\\d+))?");
  private static final Pattern CROP = Pattern.compile(EDGES.pattern() + "/");
  private static final Pattern FIT_IN = segment("(adaptive-)?(full-)?fit-in");
  private static final Pattern STRETCH = segment("stretch");
  private static final Pattern SIZE = segment("(-)?(\\d+|orig)?x(-)?(\\d+|orig)?");
  private static final Pattern ACROSS = segment("(left|center|right)");
  private static final Pattern DOWN = segment("(top|middle|bottom)");
  private static final Pattern SMART = segment("smart");
  private static final Pattern FILTERS = Pattern.compile("filters(?::|%3[aA])");

  /** To thumbor this starts the image, so it is padding only where it cannot be a folder. */
  private static final Pattern PADDING =
      Pattern.compile(
          "(\\d+)x(\\d+)(?::(\\d+)x(\\d+)/|/(?=(?:left|center|right|top|middle|bottom|smart)/"
              + "|(?:filters|https?|tintype|b64)(?::|%3[aA])))");

  /** Four distances, or a rectangle's sides; imagor also gives these as fractions of the image. */
  record Edges(double left, double top, double right, double bottom) {
    static final Edges NONE = new Edges(0, 0, 0, 0);

    static Edges of(MatchResult found) {
      return new Edges(number(found, 1), number(found, 2), number(found, 3), number(found, 4));
    }

    Edges inPixelsOf(Size image) {
      boolean fractions = left % 1 + top % 1 + right % 1 + bottom % 1 > 0;
      return new Edges(
          Math.rint(fractions && left < 1 ? left * image.width() : left),
          Math.rint(fractions && top < 1 ? top * image.height() : top),
          Math.rint(fractions && right <= 1 ? right * image.width() : right),
          Math.rint(fractions && bottom <= 1 ? bottom * image.height() : bottom));
    }
  }

  enum Mode {
    COVER,
    STRETCH,
    FIT_IN,
    FULL_FIT_IN
  }

  /** The size that is asked for. A side of zero follows from the other. */
  record Box(int width, int height, Mode mode, boolean adaptive, boolean flipX, boolean flipY) {}

  /** From 0 to 1, across and down. */
  record Alignment(double x, double y, boolean smart) {}

  /**
   * @param path with a character for each byte
   */
  static ThumborUrl parse(String path) {
    Segments rest = new Segments(path);
    boolean debug = rest.take(DEBUG).isPresent();
    boolean meta = rest.take(META).isPresent();
    Trim trim = rest.take(TRIM).map(ThumborUrl::trim).orElse(null);
    Edges crop = rest.take(CROP).map(Edges::of).orElse(null);
    Box box = box(rest);
    Edges padding = rest.take(PADDING).map(ThumborUrl::padding).orElse(Edges.NONE);
    Alignment alignment =
        new Alignment(share(rest, ACROSS), share(rest, DOWN), rest.take(SMART).isPresent());
    List<ThumborCall> filters = new ArrayList<>();
    if (rest.take(FILTERS).isPresent()) {
      rest.at = ThumborCall.readAll(path, rest.at, filters);
    }
    String image = decoded(path.substring(rest.at));
    if (image.isEmpty()) {
      throw Problem.invalid("image", "The path names no image.");
    }
    return new ThumborUrl(
        debug, meta, trim, crop, box, padding, alignment, List.copyOf(filters), image);
  }

  static String decoded(String text) {
    return UrlText.decode(text, false)
        .orElseThrow(() -> Problem.invalid("path", "The path must be percent-encoded UTF-8."));
  }

  private static Trim trim(MatchResult found) {
    return new Trim(number(found, 2), null, "bottom-right".equals(found.group(1)), false, false);
  }

  private static Box box(Segments rest) {
    Optional<MatchResult> fitIn = rest.take(FIT_IN);
    Mode otherwise = rest.take(STRETCH).isPresent() ? Mode.STRETCH : Mode.COVER;
    Optional<MatchResult> size = rest.take(SIZE);
    return new Box(
        size.map(found -> side(found, 2)).orElse(0),
        size.map(found -> side(found, 4)).orElse(0),
        fitIn.isEmpty() ? otherwise : has(fitIn, 2) ? Mode.FULL_FIT_IN : Mode.FIT_IN,
        has(fitIn, 1),
        has(size, 1),
        has(size, 3));
  }

  private static Edges padding(MatchResult found) {
    return found.group(3) != null
        ? Edges.of(found)
        : new Edges(number(found, 1), number(found, 2), number(found, 1), number(found, 2));
  }

  private static double share(Segments rest, Pattern words) {
    return switch (rest.take(words).map(found -> found.group(1)).orElse("")) {
      case "left", "top" -> 0;
      case "right", "bottom" -> 1;
      default -> 0.5;
    };
  }

  private static boolean has(Optional<MatchResult> found, int group) {
    return found.isPresent() && found.get().group(group) != null;
  }

  private static int side(MatchResult found, int group) {
    return "orig".equals(found.group(group)) ? ORIG : (int) number(found, group);
  }

  private static double number(MatchResult found, int group) {
    String digits = found.group(group);
    return digits == null ? 0 : Math.min(Double.parseDouble(digits), LARGEST);
  }

  private static Pattern segment(String regex) {
    return Pattern.compile(regex + "/");
  }

  /** What is left of a path. */
  private static final class Segments {
    private final String path;
    private int at;

    Segments(String path) {
      this.path = path;
    }

    Optional<MatchResult> take(Pattern pattern) {
      Matcher matcher = pattern.matcher(path).region(at, path.length());
      if (!matcher.lookingAt()) {
        return Optional.empty();
      }
      at = matcher.end();
      return Optional.of(matcher);
    }
  }
}
