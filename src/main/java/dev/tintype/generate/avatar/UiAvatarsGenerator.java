package dev.tintype.generate.avatar;

import dev.tintype.base.params.Booleans;
import dev.tintype.base.params.Colors;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.GeneratorOutput;
import dev.tintype.generate.core.Legibility;
import dev.tintype.imaging.engine.FormatChooser;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Fonts;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** {@code /api/}: ui-avatars' parameters. As there, a bad value is corrected, not refused. */
public final class UiAvatarsGenerator implements DrawsAvatars {
  private static final List<String> PATH_ORDER =
      List.of(
          "name",
          "size",
          "background",
          "color",
          "length",
          "font-size",
          "rounded",
          "uppercase",
          "bold",
          "format");
  private static final Pattern LEADING_NUMBER = Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)");
  private static final Pattern SIGNS = Pattern.compile("[\\p{Punct}\\d]+");
  private static final Rgba BACKGROUND = new Rgba(0xffdddddd);
  private static final Rgba COLOR = new Rgba(0xff222222);
  private static final double FONT_SHARE = 0.4375;

  private final Fonts fonts;

  public UiAvatarsGenerator(Fonts fonts) {
    this.fonts = fonts;
  }

  @Override
  public List<String> paths() {
    return List.of("/api/*");
  }

  @Override
  public AvatarSpec read(GeneratorInput input) {
    Parameters parameters = input.parameters();
    parameters.fillFrom(fromPath(input.path()));
    if (!parameters.text("format").map(UiAvatarsGenerator::isFormat).orElse(true)) {
      parameters.takeFrom(Parameters.parse(null), "format");
    }
    if (parameters.text("format").isEmpty()
        && FormatChooser.accepts(input.accept(), GeneratorOutput.SVG_TYPE)) {
      parameters.setDefault("format", "svg");
    }
    String typed =
        AvatarGenerator.limited("name", input.textOrBody("name").orElse(""), Name.MAX_LENGTH);
    Name name = Name.of(typed);
    int side = (int) Math.clamp(number(parameters, "size").orElse(64.0), 16, 512);
    int length =
        (int) Math.clamp(number(parameters, "length").orElse(2.0), 1, AvatarGenerator.MAX_LETTERS);
    double share =
        Math.min(1, number(parameters, "font-size").filter(n -> n > 0).orElse(FONT_SHARE));
    String ground = parameters.text("bg").orElse("").strip();
    boolean random = ground.equalsIgnoreCase("random");
    Rgba background =
        random ? Palette.backgroundFor(name) : Colors.parse(ground).orElse(BACKGROUND);
    return new AvatarSpec(
        letters(typed.strip(), name, length, flag(parameters, "uppercase", true)),
        new Size(side, side),
        background,
        parameters
            .text("color")
            .flatMap(Colors::parse)
            .orElse(random ? Legibility.readableOn(background) : COLOR),
        fonts.standard(flag(parameters, "bold", false)),
        share * side,
        flag(parameters, "rounded", false) ? AvatarSpec.Outline.CIRCLE : AvatarSpec.Outline.SQUARE,
        typed);
  }

  /** Placeholders and counts, such as "?" and "+5", are drawn as they are. */
  private static String letters(String typed, Name name, int length, boolean upperCase) {
    return SIGNS.matcher(typed).matches()
        ? typed.substring(0, Math.min(length, typed.length()))
        : name.filledInitials(length, upperCase);
  }

  private static boolean isFormat(String format) {
    if (format.strip().equalsIgnoreCase("svg")) {
      return true;
    }
    try {
      OutputSpec.read(Parameters.parse("format=" + UrlText.encode(format)), "");
      return true;
    } catch (Problem unknown) {
      return false;
    }
  }

  private static Parameters fromPath(String path) {
    // Any number of slashes may come before the name. Gravatar's fallback has two.
    String[] pieces = path.replaceFirst("^/*[^/]*/*", "").split("/", -1);
    return Parameters.parse(
        IntStream.range(0, Math.min(pieces.length, PATH_ORDER.size()))
            .mapToObj(i -> PATH_ORDER.get(i) + "=" + pieces[i].replace("&", "%26"))
            .collect(Collectors.joining("&")));
  }

  /** "64px" is 64, as in PHP. */
  private static Optional<Double> number(Parameters parameters, String name) {
    return parameters
        .text(name)
        .map(text -> LEADING_NUMBER.matcher(text.strip()))
        .filter(Matcher::lookingAt)
        .map(number -> Double.parseDouble(number.group()));
  }

  private static boolean flag(Parameters parameters, String name, boolean fallback) {
    String text = parameters.text(name).orElse("").strip();
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "on" -> true;
      case "off" -> false;
      default -> Booleans.parse(text).orElse(fallback);
    };
  }
}
