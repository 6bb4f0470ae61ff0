package dev.tintype.images.input;

import java.time.Duration;
import java.util.Optional;

/**
 * What other caches may do with an answer that shows an image.
 *
 * @param goodFor how long it may be shown without looking again; empty if it never changes
 * @param doubtful whether it may have changed already, so that nothing may lengthen that time
 * @param ofSource the {@code Cache-Control} of the image's source; empty for none
 */
public record CachePolicy(
    Optional<Duration> goodFor, boolean doubtful, Restriction restriction, String ofSource) {
  public static final CachePolicy LASTING =
      new CachePolicy(Optional.empty(), false, Restriction.NONE, "");

  /** For an image that stands in for another, or that may have been deleted. */
  public static final CachePolicy BRIEF =
      new CachePolicy(Optional.of(Duration.ofSeconds(10)), true, Restriction.NONE, "");

  /** For a private image. */
  public static final CachePolicy PRIVATE =
      new CachePolicy(Optional.empty(), false, new Restriction(true, false, false), "");

  /** What a cache must keep to, beside the time. */
  public record Restriction(boolean isPrivate, boolean noStore, boolean mustRevalidate) {
    public static final Restriction NONE = new Restriction(false, false, false);

    /** Narrows a {@code Cache-Control} that has {@code public} or {@code private}. */
    public String applyTo(String header) {
      if (noStore) {
        return "private, no-store";
      }
      String scoped = isPrivate ? header.replace("public", "private") : header;
      return mustRevalidate ? scoped + ", must-revalidate" : scoped;
    }

    private Restriction and(Restriction other) {
      return new Restriction(
          isPrivate || other.isPrivate,
          noStore || other.noStore,
          mustRevalidate || other.mustRevalidate);
    }
  }

  /** For an answer that also shows another image, such as a watermark. */
  public CachePolicy and(CachePolicy other) {
    return new CachePolicy(
        goodFor.map(other::within).or(other::goodFor),
        doubtful || other.doubtful,
        restriction.and(other.restriction),
        other.restriction.equals(Restriction.NONE) ? ofSource : "");
  }

  /** The usual lifetime, or the image's if that is shorter. */
  public Duration within(Duration usual) {
    return goodFor.filter(time -> time.compareTo(usual) < 0).orElse(usual);
  }

  /** A lifetime that an operator or a URL has chosen, which holds unless the image is doubtful. */
  public Duration allowing(Duration chosen) {
    return doubtful ? within(chosen) : chosen;
  }
}
