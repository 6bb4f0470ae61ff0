package dev.tintype.images.spec;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.Problem;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.FormatChooser;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.FormatDefaults;
import dev.tintype.imaging.format.InputType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * What may be decoded and what is made of it.
 *
 * @param allowedTypes MIME types
 * @param presets queries by lower-case name
 */
public record RenderSettings(
    String engine,
    List<String> allowedTypes,
    long maxPixels,
    int maxFrames,
    int maxOutputSide,
    List<Format> autoFormats,
    FormatDefaults formatDefaults,
    Map<String, String> presets) {
  private static final String PRESET_PREFIX = "TINTYPE_PRESET_";
  private static final int WEBP_MAX_SIDE = 16383;

  public static RenderSettings read(Environment env) {
    RenderSettings settings =
        new RenderSettings(
            env.choice("TINTYPE_ENGINE", "auto", "native", "portable"),
            AllowedTypes.read(env),
            env.number("TINTYPE_MAX_PIXELS", 1, 1L << 40, 256_000_000),
            env.integer("TINTYPE_MAX_FRAMES", 1, 100_000, 1000),
            env.integer("TINTYPE_MAX_OUTPUT_SIDE", 100, WEBP_MAX_SIDE, 8192),
            readAutoFormats(env),
            FormatDefaults.read(env),
            readPresets(env));
    settings.presets.forEach(settings::checkPreset);
    return settings;
  }

  private static List<Format> readAutoFormats(Environment env) {
    String name = "TINTYPE_AUTO_FORMATS";
    List<Format> formats = new ArrayList<>();
    for (String word : env.list(name, List.of("webp"))) {
      String cause = Problem.quote(word) + " is not one of jpeg, png, gif, webp, avif, wbmp";
      formats.add(Format.named(word).orElseThrow(() -> StartupException.setting(name, cause)));
    }
    return List.copyOf(formats);
  }

  private static Map<String, String> readPresets(Environment env) {
    Map<String, String> presets = new TreeMap<>(Map.of("thumbnail", "w=100&h=100&fit=cover"));
    for (String name : env.namesStartingWith(PRESET_PREFIX)) {
      String preset = name.substring(PRESET_PREFIX.length()).toLowerCase(Locale.ROOT);
      env.text(name).ifPresent(query -> presets.put(preset, UrlText.asReceived(query)));
    }
    return Collections.unmodifiableMap(presets);
  }

  private void checkPreset(String preset, String query) {
    String name = PRESET_PREFIX + preset.toUpperCase(Locale.ROOT);
    Parameters parameters = Parameters.parse(query);
    try {
      new RenderSpecReader(this).readWithoutPreset(parameters);
    } catch (Problem problem) {
      throw StartupException.setting(name, problem.detail());
    }
    if (!parameters.ignored().isEmpty()) {
      throw StartupException.setting(name, "not rendering parameters: " + parameters.ignored());
    }
  }

  /** The names of a rendering's parameters, as its reader asks for them. */
  public Set<String> parameterNames() {
    Parameters sample = Parameters.parse("watermark=any");
    new RenderSpecReader(this).read(sample);
    return sample.namesRead();
  }

  /** Reads a request's rendering parameters. */
  public RenderSpec read(Parameters parameters) {
    return new RenderSpecReader(this).read(parameters);
  }

  /** The ids of the images that presets lay over others. */
  public Set<String> presetWatermarks() {
    return presets.values().stream()
        .flatMap(query -> Parameters.parse(query).text("watermark").map(String::strip).stream())
        .collect(Collectors.toUnmodifiableSet());
  }

  public ImageOpener.Limits limits() {
    return new ImageOpener.Limits(allowedTypes, maxPixels, maxFrames);
  }

  public FormatChooser formats(Engine engine) {
    return new FormatChooser(engine, autoFormats, formatDefaults);
  }

  public Set<InputType> sourceTypes() {
    return allowedTypes.stream()
        .flatMap(type -> InputType.fromMimeType(type).stream())
        .collect(Collectors.toUnmodifiableSet());
  }
}
