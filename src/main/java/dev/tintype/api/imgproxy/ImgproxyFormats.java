package dev.tintype.api.imgproxy;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.imaging.engine.FormatChooser;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * imgproxy's choice of format and quality.
 *
 * @param offered to callers that accept them, best first, where the URL names no format
 * @param enforced those of them that are given even where it does
 */
record ImgproxyFormats(
    List<Format> offered,
    List<Format> enforced,
    List<Format> preferred,
    int quality,
    Map<Format, Integer> qualities) {
  private static final int SMALLEST_AVIF = 16;

  static ImgproxyFormats read(Environment env) {
    List<Format> offered = new ArrayList<>();
    List<Format> enforced = new ArrayList<>();
    for (Format format : List.of(Format.AVIF, Format.WEBP)) {
      boolean detected = env.flag("IMGPROXY_ENABLE_" + format.name() + "_DETECTION", false);
      boolean auto = env.flag("IMGPROXY_AUTO_" + format.name(), detected);
      if (env.flag("IMGPROXY_ENFORCE_" + format.name(), false)) {
        enforced.add(format);
      }
      if (auto || enforced.contains(format)) {
        offered.add(format);
      }
    }
    return new ImgproxyFormats(
        List.copyOf(offered),
        List.copyOf(enforced),
        readPreferred(env),
        env.integer("IMGPROXY_QUALITY", 1, 100, 80),
        readQualities(env));
  }

  private static List<Format> readPreferred(Environment env) {
    String name = "IMGPROXY_PREFERRED_FORMATS";
    List<String> words = env.list(name, List.of("jpeg", "png", "gif"));
    List<Format> formats = words.stream().flatMap(word -> Format.named(word).stream()).toList();
    if (formats.isEmpty() || !words.stream().allMatch(ImgproxyOptionReader::isFormat)) {
      throw StartupException.setting(name, "expected some of jpeg, png, gif, webp and avif");
    }
    return formats;
  }

  private static Map<Format, Integer> readQualities(Environment env) {
    String name = "IMGPROXY_FORMAT_QUALITY";
    Map<Format, Integer> qualities = new EnumMap<>(Map.of(Format.WEBP, 79, Format.AVIF, 63));
    for (String entry : env.list(name, List.of())) {
      try {
        ImgproxyOptionReader.qualities(
            new ImgproxyArguments(name, ImgproxyArguments.split(entry.replace(" ", ""), "=")),
            qualities);
      } catch (Problem wrong) {
        throw StartupException.setting(name, "expected pairs such as jpeg=80,webp=79");
      }
    }
    return Map.copyOf(qualities);
  }

  /** Without those that the engine cannot write. */
  ImgproxyFormats writtenBy(Predicate<Format> engine) {
    List<Format> usable = preferred.stream().filter(engine).toList();
    return new ImgproxyFormats(
        offered.stream().filter(engine).toList(),
        enforced.stream().filter(engine).toList(),
        usable.isEmpty() ? List.of(Format.JPEG, Format.PNG, Format.GIF) : usable,
        quality,
        qualities);
  }

  RenderSpec.Output output(ImgproxyOptions options, @Nullable String accept) {
    return (image, plan) -> {
      Format format = choose(options, accept, image, plan);
      int forFormat = options.qualities.getOrDefault(format, qualities.getOrDefault(format, 0));
      return new OutputSpec(
          format,
          false,
          options.quality > 0 ? options.quality : forFormat > 0 ? forFormat : quality,
          options.progressive,
          options.losslessWebp && format == Format.WEBP,
          format.hasQuality() ? options.maxBytes : 0,
          false);
    };
  }

  private Format choose(
      ImgproxyOptions options, @Nullable String accept, ImageInfo image, Plan plan) {
    if (options.format.equals("svg") && image.type() != InputType.SVG) {
      throw new Problem(ErrorCode.UNSUPPORTED_TYPE, "Only an SVG file can be asked for as SVG.");
    }
    boolean moving = options.keepsFrames() && image.frames() > 1;
    boolean alpha = plan.hasAlpha(image.hasAlpha());
    Optional<Format> named = Format.named(options.format);
    Format format =
        (named.isPresent() ? enforced : offered)
            .stream()
                .filter(each -> FormatChooser.accepts(accept, each.mimeType()))
                .filter(each -> !moving || each.animates())
                .findFirst()
                .or(() -> named)
                .orElseGet(() -> usual(image, moving, alpha));
    Size canvas = plan.canvas();
    if (format == Format.AVIF && Math.min(canvas.width(), canvas.height()) < SMALLEST_AVIF) {
      return alpha ? Format.PNG : Format.JPEG;
    }
    return format;
  }

  private Format usual(ImageInfo image, boolean moving, boolean alpha) {
    return Format.named(image.type().name())
        .filter(preferred::contains)
        .or(
            () ->
                preferred.stream()
                    .filter(each -> (!moving || each.animates()) && (!alpha || each.hasAlpha()))
                    .findFirst())
        .orElse(preferred.getFirst());
  }
}
