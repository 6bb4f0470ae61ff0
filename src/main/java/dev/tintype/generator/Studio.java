package dev.tintype.generator;

import dev.tintype.cache.CacheKey;
import dev.tintype.cache.Sha256;
import dev.tintype.imaging.Encoding;
import dev.tintype.imaging.Engine;
import dev.tintype.imaging.Format;
import dev.tintype.imaging.Rgba;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.params.Parameters;
import dev.tintype.rendering.FormatChooser;
import dev.tintype.rendering.OutputSpec;
import dev.tintype.rendering.RenderSettings;
import java.util.List;

/** All generators, and the steps from a request to an {@link Order}. Free of HTTP. */
public final class Studio {
  /** Raise it with any change that alters a generator's output. */
  private static final int REVISION = 2;

  private final List<Generator<?>> generators;
  private final Engine engine;
  private final FormatChooser formats;
  private final String version;

  public Studio(
      List<Generator<?>> generators, Engine engine, RenderSettings settings, Fonts fonts) {
    this.generators = List.copyOf(generators);
    this.engine = engine;
    this.formats = new FormatChooser(engine, settings);
    this.version = REVISION + " " + engine.version() + " " + fonts.version();
  }

  public List<Generator<?>> generators() {
    return generators;
  }

  public <S extends Spec> Order order(Generator<S> generator, Input input) {
    S spec = generator.read(input);
    Output output = output(generator, input);
    return new Order(
        generator.kind(),
        spec,
        CacheKey.of(version, List.of(), canonical(generator.kind(), output, spec))
            .expiringAfter(spec.ttl()),
        output.extension(),
        allowance -> generator.render(spec, output, allowance));
  }

  private Output output(Generator<?> generator, Input input) {
    Parameters parameters = input.parameters();
    String asked = parameters.text("format").orElse("").strip();
    if (generator.drawsSvg() && asked.equalsIgnoreCase("svg")) {
      return new Output(engine, null);
    }
    OutputSpec spec = OutputSpec.read(parameters, generator.drawsSvg() ? ", svg" : "");
    Format format = formats.choose(spec, spec.auto() ? input.accept() : null, Format.PNG, false);
    return new Output(engine, new Encoding(format, spec.quality(), Rgba.WHITE));
  }

  /** Each value follows its length, so no caller's text can pose as another request. */
  private static String canonical(String kind, Output output, Spec spec) {
    StringBuilder text = new StringBuilder(kind + " " + output + " " + spec.ttl().toSeconds());
    for (Object value : spec.identity()) {
      String part = value instanceof byte[] bytes ? Sha256.hex(bytes) : String.valueOf(value);
      text.append(' ').append(part.length()).append(':').append(part);
    }
    return text.toString();
  }
}
