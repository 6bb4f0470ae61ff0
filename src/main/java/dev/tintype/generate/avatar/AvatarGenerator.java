package dev.tintype.generate.avatar;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.Legibility;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.imaging.text.Typeface;
import java.util.List;
import java.util.Optional;

/** {@code /v1/avatar} */
public final class AvatarGenerator implements DrawsAvatars {
  static final int MAX_LETTERS = 8;

  private static final int MIN_SIDE = 8;
  private static final int MAX_TEXT = 32;
  private static final double FONT_SHARE = 0.42;

  private final Fonts fonts;
  private final int maxSide;

  public AvatarGenerator(Fonts fonts, int maxSide) {
    this.fonts = fonts;
    this.maxSide = maxSide;
  }

  @Override
  public List<String> paths() {
    return List.of("/v1/avatar");
  }

  @Override
  public AvatarSpec read(GeneratorInput input) {
    Parameters parameters = input.parameters();
    Optional<String> literal =
        parameters
            .text("text")
            .map(text -> Typeface.normalizeInColor(text).replaceAll("\\s+", " ").strip());
    // What only chooses an emoji's picture does not count.
    literal.ifPresent(text -> limited("text", Typeface.normalize(text), MAX_TEXT));
    String typed =
        limited(
            "name",
            input.textOrBody("name").or(() -> literal.map(Typeface::normalize)).orElse(""),
            Name.MAX_LENGTH);
    Name name = Name.of(typed);
    int length = parameters.integer("length", 1, MAX_LETTERS).orElse(2);
    Size size = size(parameters);
    Rgba background = parameters.color("bg").orElseGet(() -> Palette.backgroundFor(name));
    return new AvatarSpec(
        literal.orElseGet(() -> name.initials(length, true)),
        size,
        background,
        parameters.color("color").orElseGet(() -> Legibility.readableOn(background)),
        fonts.read(parameters),
        parameters
            .integer("font_size", 1, maxSide)
            .map(Double::valueOf)
            .orElse(FONT_SHARE * Math.min(size.width(), size.height())),
        parameters.keyword("shape", AvatarSpec.Outline.class).orElse(AvatarSpec.Outline.SQUARE),
        typed);
  }

  /** With no {@code size}, one side alone makes a square. */
  private Size size(Parameters parameters) {
    Optional<Integer> size = parameters.integer("size", MIN_SIDE, maxSide);
    Optional<Integer> width = parameters.integer("w", MIN_SIDE, maxSide);
    Optional<Integer> height = parameters.integer("h", MIN_SIDE, maxSide);
    int side = size.or(() -> width).or(() -> height).orElse(Math.min(128, maxSide));
    return new Size(width.orElse(side), height.orElse(side));
  }

  static String limited(String parameter, String text, int limit) {
    if (text.codePointCount(0, text.length()) > limit) {
      throw Problem.invalid(parameter, parameter + " may have at most " + limit + " characters.");
    }
    return text;
  }
}
