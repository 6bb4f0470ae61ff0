package dev.tintype.images.spaces;

import dev.tintype.base.problem.Problem;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A space's settings and its usage.
 *
 * @param maxBytes null for no limit, as is {@code maxImages}
 * @param visibility of new images that name none
 */
public record Space(
    String name,
    @Nullable Long maxBytes,
    @Nullable Long maxImages,
    Visibility visibility,
    long images,
    long bytes) {
  public static final String DEFAULT = "default";

  private static final Pattern NAME = Pattern.compile("[a-zA-Z0-9][\\w.-]{0,63}");

  public static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  /** Throws unless a space could have this name. */
  public static String checkedName(String parameter, String text) {
    if (!isName(text)) {
      throw Problem.invalid(
          parameter,
          "A space's name has 1 to 64 letters, digits, _, . or -, and starts with a letter or digit.");
    }
    return text;
  }
}
