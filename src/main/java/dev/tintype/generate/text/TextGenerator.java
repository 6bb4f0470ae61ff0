package dev.tintype.generate.text;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.Drawing;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.GeneratorOutput;
import dev.tintype.generate.core.Legibility;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.imaging.text.SetText;
import dev.tintype.imaging.text.Typeface;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;

/** {@code /v1/text} */
public final class TextGenerator implements Generator<TextSpec> {
  private static final int MAX_CHARACTERS = 255;
  private static final Duration FITTING_A_CHARACTER = Duration.ofNanos(250_000);

  private final Fonts fonts;
  private final int maxSide;

  public TextGenerator(Fonts fonts, int maxSide) {
    this.fonts = fonts;
    this.maxSide = maxSide;
  }

  @Override
  public String kind() {
    return "text";
  }

  @Override
  public List<String> paths() {
    return List.of("/v1/text");
  }

  @Override
  public boolean drawsSvg() {
    return true;
  }

  @Override
  public TextSpec read(GeneratorInput input) {
    Parameters parameters = input.parameters();
    Size size =
        new Size(
            parameters.integer("w", 1, maxSide).orElse(Math.min(400, maxSide)),
            parameters.integer("h", 1, maxSide).orElse(Math.min(300, maxSide)));
    String text =
        Typeface.normalizeInColor(
                input.textOrBody("text").orElse(size.width() + " × " + size.height()))
            .replaceAll("\\R", "\n")
            .strip();
    // What only chooses an emoji's picture does not count.
    int length = (int) Typeface.normalize(text).codePoints().count();
    if (length > MAX_CHARACTERS) {
      throw Problem.invalid(
          "text", "text may have at most " + MAX_CHARACTERS + " characters, not " + length + ".");
    }
    Rgba background = parameters.color("bg").orElse(Rgba.BLACK);
    return new TextSpec(
        text,
        size,
        background,
        parameters.color("color").orElseGet(() -> defaultColor(background)),
        fonts.read(parameters),
        parameters.integer("font_size", 1, maxSide).orElse(0),
        parameters.keyword("align", TextSpec.Align.class).orElse(TextSpec.Align.CENTER),
        parameters.decimal("noise", 0, 1).orElse(0.0));
  }

  /** What will show through a ground is not known, so only its own color counts. */
  private static Rgba defaultColor(Rgba background) {
    return background.alpha() == 0
        ? Rgba.WHITE
        : Legibility.readableOn(new Rgba(background.argb() | 0xff000000));
  }

  @Override
  public Rendered render(TextSpec spec, GeneratorOutput output, Allowance allowance) {
    allowance.expect(FITTING_A_CHARACTER.multipliedBy(spec.text().length()));
    List<Drawing.Fill> fills = new ArrayList<>();
    fills.add(new Drawing.Fill(Drawing.whole(spec.size()), spec.background()));
    SetText text = TextBlock.set(spec);
    fills.add(new Drawing.Fill(text.letters(), spec.color()));
    fills.addAll(Speckle.over(spec));
    Drawing drawing = new Drawing(spec.size(), fills, text.emoji());
    return output.of(drawing, drawing.expectPainting(output, allowance));
  }
}
