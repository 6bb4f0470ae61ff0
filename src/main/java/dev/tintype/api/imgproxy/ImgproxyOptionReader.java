package dev.tintype.api.imgproxy;

import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.input.PageNumbers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Applies options and presets in their order.
 *
 * @param allowsSecurityOptions whether a URL may change the limits
 */
record ImgproxyOptionReader(
    Map<String, List<ImgproxyArguments>> presets, boolean allowsSecurityOptions) {
  static final double MEGAPIXEL = 1e6;

  private static final Set<String> FORMATS =
      Set.of(
          "jpg", "jpeg", "png", "webp", "avif", "gif", "jxl", "heic", "tiff", "bmp", "ico", "svg",
          "best", "mp4", "pdf");

  static boolean isFormat(String name) {
    return FORMATS.contains(name);
  }

  void apply(ImgproxyArguments given, ImgproxyOptions to) {
    apply(given, to, new HashSet<>());
  }

  private void apply(ImgproxyArguments given, ImgproxyOptions to, Set<String> openPresets) {
    String name = ImgproxyOptionNames.longName(given.name());
    if (name.equals("preset")) {
      given.values().forEach(preset -> expand(preset, to, openPresets));
    } else if (!ImgproxySizeOptions.apply(name, given, to)
        && !ImgproxyLookOptions.apply(name, given, to)
        && !output(name, given, to)
        && !limit(name, given, to)) {
      unsupported(name, given, to);
    }
  }

  private void expand(String preset, ImgproxyOptions to, Set<String> openPresets) {
    List<ImgproxyArguments> options = presets.get(preset);
    if (options == null) {
      throw Problem.invalid("options", "There is no preset " + Problem.quote(preset) + ".");
    }
    if (openPresets.add(preset)) {
      options.forEach(option -> apply(option, to, openPresets));
      openPresets.remove(preset);
    }
  }

  private static boolean output(String name, ImgproxyArguments given, ImgproxyOptions to) {
    switch (name) {
      case "format" -> to.format = format(given.oneTo(1), 0);
      case "quality" -> to.quality = (int) given.oneTo(1).whole(0, 0, 100, 0);
      case "format_quality" -> qualities(given, to.qualities);
      case "max_bytes" -> to.maxBytes = given.oneTo(1).count(0, 0);
      case "keep_copyright" -> to.keepCopyright = given.atMost(1).flag(0);
      case "strip_metadata" -> to.stripMetadata = given.atMost(1).flag(0);
      case "jpeg_options" -> {
        to.progressive = given.flag(0, to.progressive);
        mark(to.ignored, name, isSet(given.from(1)));
      }
      case "webp_options" -> {
        to.losslessWebp = given.text(0).endsWith("lossless");
        mark(to.ignored, name, given.text(0).equals("near_lossless") || isSet(given.from(1)));
      }
      case "page" -> to.page = 1 + (int) given.oneTo(1).whole(0, 0, PageNumbers.MAX - 1L, 0);
      case "disable_animation" -> to.still = given.atMost(1).flag(0);
      case "raw" -> to.raw = given.atMost(1).flag(0);
      case "cachebuster" -> to.cacheBuster = given.atMost(1).text(0);
      case "expires" -> to.expires = given.oneTo(1).whole(0, Long.MIN_VALUE, Long.MAX_VALUE, 0);
      case "filename" ->
          to.filename =
              given.atMost(2).flag(1)
                  ? given.decoded(0)
                  : UrlText.decode(given.text(0), false)
                      .orElseThrow(() -> given.wrong(0, "UTF-8 text"));
      case "return_attachment" -> to.attachment = given.atMost(1).flag(0);
      case "fallback_image_url" -> to.fallbackUrl = given.atMost(1).decoded(0);
      default -> {
        return false;
      }
    }
    return true;
  }

  private static String format(ImgproxyArguments given, int index) {
    if (!isFormat(given.text(index))) {
      throw given.wrong(index, "a format such as jpg, png or webp");
    }
    return given.text(index);
  }

  static void qualities(ImgproxyArguments given, Map<Format, Integer> to) {
    if (given.values().size() % 2 != 0) {
      throw given.invalid("pairs of a format and a quality");
    }
    for (int i = 0; i < given.values().size(); i += 2) {
      int quality = (int) given.whole(i + 1, 0, 100, 0);
      Format.named(format(given, i)).ifPresent(format -> to.put(format, quality));
    }
  }

  private boolean limit(String name, ImgproxyArguments given, ImgproxyOptions to) {
    switch (name) {
      case "max_src_resolution" -> to.maxSourcePixels = MEGAPIXEL * security(given).amount(0, 0);
      case "max_animation_frame_resolution" ->
          to.maxFramePixels = MEGAPIXEL * security(given).amount(0, 0);
      case "max_animation_frames" -> to.maxFrames = security(given).count(0, 1);
      case "max_result_dimension" -> to.maxResultSide = security(given).count(0, 0);
      case "max_src_file_size" -> mark(to.ignored, name, isSet(security(given)));
      default -> {
        return false;
      }
    }
    return true;
  }

  private ImgproxyArguments security(ImgproxyArguments given) {
    if (!allowsSecurityOptions) {
      throw new Problem(
          ErrorCode.FORBIDDEN,
          "The option " + given.name() + " needs IMGPROXY_ALLOW_SECURITY_OPTIONS.");
    }
    return given.oneTo(1);
  }

  /** An option that asks for what happens anyway is not worth naming. */
  private static void unsupported(String name, ImgproxyArguments given, ImgproxyOptions to) {
    switch (name) {
      case "auto_rotate", "strip_color_profile" -> mark(to.ignored, name, !given.atMost(1).flag(0));
      case "preserve_hdr", "enforce_thumbnail" -> mark(to.ignored, name, given.atMost(1).flag(0));
      case "skip_processing" -> {
        IntStream.range(0, given.values().size()).filter(given::has).forEach(i -> format(given, i));
        mark(to.ignored, name, isSet(given));
      }
      case "resizing_algorithm" -> mark(to.ignored, name, !given.text(0).equals("lanczos3"));
      case "pages" -> mark(to.ignored, name, !given.text(0).equals("1"));
      case "blur_detections" -> mark(to.refused, name, given.amount(0, 1) > 0);
      case "blur_areas", "progressive_blur" -> mark(to.refused, name, isSet(given));
      case "watermark_text", "style" -> mark(to.refused, name, given.has(0));
      case "hashsum" -> mark(to.refused, name, !given.text(0).equals("none"));
      default -> to.ignored.add(name);
    }
  }

  private static boolean isSet(ImgproxyArguments given) {
    return given.values().stream()
        .anyMatch(value -> !Set.of("", "0", "f", "false").contains(value));
  }

  private static void mark(Set<String> names, String name, boolean applies) {
    if (applies) {
      names.add(name);
    } else {
      names.remove(name);
    }
  }
}
