package dev.tintype.imaging.format;

import dev.tintype.base.params.Parameters;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The output that a caller asked for.
 *
 * @param format null when the default or the {@code Accept} header decides
 * @param quality zero for the format's default
 * @param maxBytes zero for no limit
 * @param mustFit whether a result that stays over that limit is refused, or is sent all the same
 */
public record OutputSpec(
    @Nullable Format format,
    boolean auto,
    int quality,
    boolean progressive,
    boolean lossless,
    int maxBytes,
    boolean mustFit) {
  /** With the options that only renderings take. */
  public static OutputSpec read(Parameters parameters) {
    OutputSpec basic = read(parameters, "");
    return new OutputSpec(
        basic.format,
        basic.auto,
        basic.quality,
        parameters.flag("progressive").orElse(false),
        parameters.flag("lossless").orElse(false),
        parameters.integer("max_bytes", 1, Integer.MAX_VALUE).orElse(0),
        true);
  }

  /**
   * @param alsoAllowed ends the list of formats in an error, where the route has more
   */
  public static OutputSpec read(Parameters parameters, String alsoAllowed) {
    boolean auto = parameters.text("format").orElse("").strip().equalsIgnoreCase("auto");
    Optional<Format> format =
        auto
            ? Optional.empty()
            : parameters.value(
                "format",
                Format::named,
                () -> "one of jpeg, png, gif, webp, avif, wbmp, auto" + alsoAllowed);
    int quality = parameters.integer("q", 1, 100).orElse(0);
    return new OutputSpec(format.orElse(null), auto, quality, false, false, 0, true);
  }
}
