package dev.tintype.generate.core;

import dev.tintype.base.hash.Canonical;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.FormatChooser;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.OutputSpec;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.cache.CacheKey;
import dev.tintype.platform.cache.PlannedResult;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;

/** All generators, and the steps from a request to a {@link PlannedDrawing}. Free of HTTP. */
public final class GeneratorService {
  /** Raise it with any change that alters a generator's output. */
  private static final int REVISION = 7;

  private static final Duration PARSING_A_BYTE = Duration.ofNanos(150);

  /** A body is held as text, and as a tree. */
  private static final int HEAP_FOR_A_BYTE = 8;

  private final List<Generator<?>> generators;
  private final Engine engine;
  private final FormatChooser formats;
  private final String version;
  private final WorkerPool workers;

  public GeneratorService(
      List<Generator<?>> generators,
      Engine engine,
      FormatChooser formats,
      Fonts fonts,
      WorkerPool workers) {
    this.workers = workers;
    this.generators = List.copyOf(generators);
    this.engine = engine;
    this.formats = formats;
    this.version = REVISION + " " + engine.version() + " " + fonts.version();
  }

  public List<Generator<?>> all() {
    return generators;
  }

  /** Fit for an event loop only as {@link Generator#readsShortUrlsQuickly} says. */
  public <S extends GeneratorSpec> PlannedDrawing plan(
      Generator<S> generator, GeneratorInput input) {
    S spec = generator.read(input);
    GeneratorOutput output = output(generator, input);
    String kind = generator.kind();
    Canonical request =
        form ->
            form.add("kind", kind)
                .add("output", output)
                .add("ttl", spec.ttl().toSeconds())
                .add("spec", spec);
    return new PlannedDrawing(
        kind,
        spec,
        output.extension(),
        new PlannedResult(
            CacheKey.of(version, List.of(), request)
                .expiringAfter(spec.ttl())
                .costlyIf(spec.isCostly() || output.isSlowAtAnySize()),
            caller ->
                workers.run(kind, caller, allowance -> draw(generator, spec, output, allowance))));
  }

  /**
   * The result of a URL that has been read. Only if no store has it is the URL read again, by the
   * job that draws it.
   *
   * @param url gives a fresh input each time
   */
  public <S extends GeneratorSpec> PlannedResult resultOf(
      Generator<S> generator, Reading reading, Supplier<GeneratorInput> url) {
    return new PlannedResult(
        reading.key(),
        caller ->
            workers.run(
                generator.kind(),
                caller,
                allowance -> {
                  GeneratorInput input = url.get();
                  S spec = generator.read(input);
                  return draw(generator, spec, output(generator, input), allowance);
                }));
  }

  private static <S extends GeneratorSpec> Rendered draw(
      Generator<S> generator, S spec, GeneratorOutput output, Allowance allowance) {
    Stage.DRAW.begin(allowance);
    return generator.render(spec, output, allowance);
  }

  /** For input with a body, which may be too long to parse on an event loop. */
  public Future<PlannedDrawing> planOnWorker(
      Generator<?> generator, GeneratorInput input, Caller caller) {
    return workers.run(
        "parse",
        caller,
        allowance -> {
          // Parsing changes the parameters, so the job must not be put off once that has begun.
          long bytes = input.body().length;
          allowance.expect(PARSING_A_BYTE.multipliedBy(bytes));
          allowance.reserveHeap(bytes * HEAP_FOR_A_BYTE, bytes * HEAP_FOR_A_BYTE);
          return plan(generator, input);
        });
  }

  private GeneratorOutput output(Generator<?> generator, GeneratorInput input) {
    Parameters parameters = input.parameters();
    String asked = parameters.text("format").orElse("").strip();
    if (generator.drawsSvg() && asked.equalsIgnoreCase("svg")) {
      return new GeneratorOutput(engine, null);
    }
    OutputSpec spec = OutputSpec.read(parameters, generator.drawsSvg() ? ", svg" : "");
    Format format = formats.choose(spec, spec.auto() ? input.accept() : null, Format.PNG, false);
    return new GeneratorOutput(engine, formats.encoding(spec, format, Rgba.WHITE, ""));
  }
}
