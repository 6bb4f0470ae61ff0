package dev.tintype.images.spaces;

import dev.tintype.base.problem.Problem;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Whether an image is rendered for anyone who may call the route, or only for its own space. */
public enum Visibility {
  PUBLIC,
  PRIVATE;

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Null for none. Throws for any other word. */
  public static @Nullable Visibility parse(@Nullable String text) {
    return switch (text == null ? "" : text.strip().toLowerCase(Locale.ROOT)) {
      case "" -> null;
      case "public" -> PUBLIC;
      case "private" -> PRIVATE;
      default -> throw Problem.invalid("visibility", "visibility must be public or private.");
    };
  }

  public static @Nullable String keywordOf(@Nullable Visibility visibility) {
    return visibility == null ? null : visibility.keyword();
  }
}
