package dev.tintype.app.cli;

import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.GeneratorService;
import dev.tintype.generate.core.GeneratorSpec;
import dev.tintype.generate.core.PlannedDrawing;
import dev.tintype.images.catalog.Upload;
import dev.tintype.images.ingest.TypeSniffer;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.Viewer;
import dev.tintype.images.render.RenderService;
import dev.tintype.images.spec.RenderSpec;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Async;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of the service that the command line draws with. */
public record OfflineRenderer(
    GeneratorService generators,
    RenderService renders,
    Function<Upload, PixelInput> inputOf,
    TypeSniffer sniffer,
    int parallelism) {

  /**
   * A finished image, or a ZIP of several.
   *
   * @param label what to name it after
   * @param extension of the images, without its dot
   */
  record Product(Rendered rendered, String label, String extension, List<String> ignored) {
    boolean isZip() {
      return rendered.contentType().equals("application/zip");
    }
  }

  CompletableFuture<Product> generate(TypedRequest request, byte[] body) {
    Parameters parameters = request.parameters();
    GeneratorInput input = new GeneratorInput(request.path(), parameters, body, null);
    return start(
        () ->
            generators
                .planOnWorker(generatorFor(request.path(), body), input, Caller.PATIENT)
                .compose(
                    drawing ->
                        drawing
                            .result()
                            .make(Caller.PATIENT)
                            .map(rendered -> product(rendered, drawing, parameters))));
  }

  private static Product product(Rendered rendered, PlannedDrawing drawing, Parameters parameters) {
    GeneratorSpec spec = drawing.spec();
    return new Product(
        rendered,
        spec.label().isBlank() ? drawing.kind() : spec.label(),
        drawing.extension(),
        Stream.concat(parameters.ignored().stream(), spec.ignored().stream()).toList());
  }

  CompletableFuture<Product> resize(Path file, Parameters parameters) throws IOException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(TypeSniffer.HEAD);
    }
    if (head.length == 0) {
      throw new Problem(ErrorCode.NO_FILE, "The file is empty.");
    }
    RenderSpec spec = renders.read(parameters);
    Upload input =
        new Upload(
            file,
            Files.size(file),
            Sha256.hexOfFile(Sha256.newDigest(), file),
            sniffer.check(head));
    return start(
        () ->
            renders
                .plan(ImageLocation.of(inputOf.apply(input)), spec, null, Viewer.LOCAL)
                .compose(
                    planned ->
                        planned
                            .result()
                            .make(Caller.PATIENT)
                            .map(
                                rendered ->
                                    new Product(
                                        rendered,
                                        FileNames.stem(file),
                                        planned.format().keyword(),
                                        parameters.ignored()))));
  }

  private static CompletableFuture<Product> start(Supplier<Future<Product>> work) {
    return Async.attempt(work).toCompletionStage().toCompletableFuture();
  }

  private Generator<?> generatorFor(String path, byte[] body) {
    Generator<?> generator = generatorFor(path);
    if (body.length > generator.maxBody()) {
      throw new Problem(
          ErrorCode.FILE_TOO_LARGE, "The data may have at most " + generator.maxBody() + " bytes.");
    }
    return generator;
  }

  private Generator<?> generatorFor(String path) {
    for (Generator<?> generator : generators.all()) {
      if (generator.paths().stream().anyMatch(route -> matches(route, path))) {
        return generator;
      }
    }
    String routes =
        generators.all().stream()
            .flatMap(generator -> generator.paths().stream())
            .collect(Collectors.joining(", "));
    throw new Problem(
        ErrorCode.NOT_FOUND,
        Problem.quote(path) + " is not a generator. Start with one of " + routes + ".");
  }

  private static boolean matches(String route, String path) {
    return route.endsWith("/*")
        ? (path + "/").startsWith(route.substring(0, route.length() - 1))
        : path.equals(route) || path.equals(route + "/");
  }
}
