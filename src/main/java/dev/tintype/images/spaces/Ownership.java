package dev.tintype.images.spaces;

import dev.tintype.base.problem.Problem;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Whose an image is, by the application's own names.
 *
 * @param visibility null leaves it to the space
 */
public record Ownership(
    @Nullable String owner, List<String> tags, @Nullable Visibility visibility) {
  public static final Ownership NONE = new Ownership(null, List.of(), null);
  public static final List<String> FIELDS = List.of("owner", "tags", "visibility");

  private static final int MAX_OWNER = 255;
  private static final int MAX_TAG = 100;
  private static final int MAX_TAGS = 50;
  private static final Pattern UNFIT = Pattern.compile("[\\p{Cc}\\p{Cs}]");

  /** From a query, a form or tus metadata, where commas part the tags. */
  public static Ownership read(Function<String, Optional<String>> fields) {
    return of(
        fields.apply("owner").orElse(null),
        fields.apply("tags").map(text -> List.of(text.split(",", -1))).orElse(List.of()),
        fields.apply("visibility").orElse(null));
  }

  /** Throws for a value that cannot be kept. Tags lose their outer spaces and their repeats. */
  public static Ownership of(
      @Nullable String owner, List<String> tags, @Nullable String visibility) {
    List<String> kept =
        tags.stream()
            .map(String::strip)
            .filter(tag -> !tag.isEmpty())
            .distinct()
            .limit(MAX_TAGS + 1)
            .map(tag -> checked("tags", tag, MAX_TAG))
            .toList();
    if (kept.size() > MAX_TAGS || kept.stream().anyMatch(tag -> tag.contains(","))) {
      throw Problem.invalid(
          "tags", "There may be " + MAX_TAGS + " tags, and none may hold a comma.");
    }
    return new Ownership(
        owner == null || owner.isEmpty() ? null : checked("owner", owner, MAX_OWNER),
        kept,
        Visibility.parse(visibility));
  }

  private static String checked(String field, String text, int limit) {
    if (text.codePointCount(0, text.length()) > limit || UNFIT.matcher(text).find()) {
      throw Problem.invalid(
          field,
          "A value of " + field + " may have " + limit + " characters, and no control character.");
    }
    return text;
  }

  /** With the other's values where this has none. */
  public Ownership orElse(Ownership other) {
    return new Ownership(
        owner == null ? other.owner : owner,
        tags.isEmpty() ? other.tags : tags,
        visibility == null ? other.visibility : visibility);
  }

  /** The names of the fields that have a value. */
  public List<String> given() {
    List<Boolean> has = List.of(owner != null, !tags.isEmpty(), visibility != null);
    return FIELDS.stream().filter(name -> has.get(FIELDS.indexOf(name))).toList();
  }
}
