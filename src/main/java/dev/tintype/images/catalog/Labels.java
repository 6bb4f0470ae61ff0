package dev.tintype.images.catalog;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.spaces.Ownership;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What people call an image. The values are text, and are never used as paths or markup. */
public record Labels(
    @Nullable String filename,
    @Nullable String title,
    @Nullable String description,
    Ownership ownership) {
  public static final int MAX_DESCRIPTION = 10_000;

  private static final int MAX_TITLE = 500;
  private static final int MAX_FILENAME = 255;
  private static final Pattern UNFIT_FOR_NAME =
      Pattern.compile("[\\p{Cc}\\p{Cs}\\u202A-\\u202E\\u2066-\\u2069]");

  public static Labels read(Parameters parameters) {
    return of(
            parameters.text("filename").orElse(null),
            parameters.text("title").orElse(null),
            parameters.text("description").orElse(null))
        .with(Ownership.read(parameters::text));
  }

  public Labels with(Ownership other) {
    return new Labels(filename, title, description, other);
  }

  /** Cleans the file name, and throws for a title or description that cannot be kept as it is. */
  public static Labels of(
      @Nullable String filename, @Nullable String title, @Nullable String description) {
    return new Labels(
        baseName(filename),
        checked("title", title, MAX_TITLE),
        checked("description", description, MAX_DESCRIPTION),
        Ownership.NONE);
  }

  /** Drops folders, control characters, and the direction marks that can disguise an extension. */
  private static @Nullable String baseName(@Nullable String path) {
    if (path == null) {
      return null;
    }
    String last = path.substring(Math.max(path.lastIndexOf('/'), path.lastIndexOf('\\')) + 1);
    String name = UNFIT_FOR_NAME.matcher(last).replaceAll("").strip();
    if (name.codePointCount(0, name.length()) > MAX_FILENAME) {
      // The end holds the extension.
      return name.substring(name.offsetByCodePoints(name.length(), -MAX_FILENAME));
    }
    return name.isEmpty() || name.equals(".") || name.equals("..") ? null : name;
  }

  private static @Nullable String checked(String name, @Nullable String text, int limit) {
    if (text == null || text.isEmpty()) {
      return null;
    }
    if (text.codePointCount(0, text.length()) > limit) {
      throw Problem.invalid(name, name + " may have at most " + limit + " characters.");
    }
    if (text.codePoints().anyMatch(c -> c == 0 || Character.getType(c) == Character.SURROGATE)) {
      throw Problem.invalid(name, name + " must be Unicode text without NUL characters.");
    }
    return text;
  }
}
