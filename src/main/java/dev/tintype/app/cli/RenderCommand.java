package dev.tintype.app.cli;

import static java.util.Objects.requireNonNull;

import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.foreign.NativeCalls;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** {@code tintype render} */
@Command(
    name = "render",
    description = "Writes images to files, with no server or database.",
    footer = {
      "",
      "Examples:",
      "  tintype render '/v1/barcode/pdf417?data=12345678' -o label.png",
      "  tintype render --input photo.jpg 'w=400' -o small.webp",
      "  tintype render --batch list.txt --dir out/"
    })
public final class RenderCommand implements Callable<Integer> {
  private static final Path STANDARD_STREAM = Path.of("-");
  private static final int MAX_BODY = 64 << 20;

  private final Supplier<OfflineRenderer> renderer;

  @CommandLine.Spec private @Nullable CommandSpec command;

  @CommandLine.Parameters(
      arity = "0..1",
      paramLabel = "REQUEST",
      description = "A generator's path and query; with --input, rendering parameters.")
  private @Nullable String request;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "Its extension sets the format; - is standard output.")
  private @Nullable Path output;

  @Option(
      names = "--dir",
      paramLabel = "FOLDER",
      description = "Where files with default names go.")
  private @Nullable Path folder;

  @Option(names = "--input", paramLabel = "FILE", description = "An image to resize.")
  private @Nullable Path input;

  @Option(
      names = "--body",
      paramLabel = "FILE",
      description = "What a POST would carry; - is standard input.")
  private @Nullable Path body;

  @Option(
      names = "--batch",
      paramLabel = "LIST",
      description = "A file with one request a line; or, with REQUEST, one piece of data a line.")
  private @Nullable Path list;

  public RenderCommand(Supplier<OfflineRenderer> renderer) {
    this.renderer = renderer;
  }

  @Override
  public Integer call() {
    checkUsage();
    Reporter reporter = new Reporter(System.err, NativeCalls.isTerminal(2));
    try {
      if (list != null) {
        return runBatch(list, reporter) ? 0 : 1;
      }
      OfflineRenderer.Product product = produce().join();
      reporter.ignored("", product.ignored());
      deliver(product);
      return 0;
    } catch (IOException | CompletionException | Problem e) {
      reporter.failed("", e);
      return 1;
    }
  }

  private void checkUsage() {
    if (Stream.of(input, body, list).filter(Objects::nonNull).count() > 1) {
      throw misuse("Give only one of --input, --body and --batch.");
    }
    if (output != null && (folder != null || list != null)) {
      throw misuse("--output names one file, so it cannot go with --dir or --batch.");
    }
    if (request == null && input == null && list == null) {
      throw misuse("Give a REQUEST, --input or --batch.");
    }
  }

  private ParameterException misuse(String message) {
    return new ParameterException(requireNonNull(command).commandLine(), message);
  }

  private boolean runBatch(Path file, Reporter reporter) throws IOException {
    try (TextFiles.Lines lines = TextFiles.open(open(file))) {
      return new Batch(renderer.get(), folderOrHere(), System.out, reporter)
          .run(lines, request == null ? null : TypedRequest.parse(request));
    }
  }

  private CompletableFuture<OfflineRenderer.Product> produce() throws IOException {
    String typed = Objects.requireNonNullElse(request, "");
    TypedRequest asked = input == null ? TypedRequest.parse(typed) : TypedRequest.ofQuery(typed);
    TypedRequest wanted = output == null ? asked : asked.writing(output);
    if (input != null) {
      if (output != null && Files.exists(output) && Files.isSameFile(input, output)) {
        throw misuse("--output would replace the original. Name another file.");
      }
      return renderer.get().resize(input, wanted.parameters());
    }
    try (InputStream in = body == null ? InputStream.nullInputStream() : open(body)) {
      return renderer.get().generate(wanted, in.readNBytes(MAX_BODY));
    }
  }

  /** With no place named, a pipe gets the image and a terminal the name of a new file. */
  private void deliver(OfflineRenderer.Product product) throws IOException {
    if (STANDARD_STREAM.equals(output)
        || (output == null && folder == null && !NativeCalls.isTerminal(1))) {
      System.out.writeBytes(product.rendered().bytes());
      if (System.out.checkError()) {
        throw new IOException("cannot write to standard output");
      }
    } else if (output == null) {
      new FileSaver().saveIn(folderOrHere(), product).forEach(System.out::println);
    } else {
      FileSaver.saveAs(output, product).stream()
          .filter(file -> !file.equals(output))
          .forEach(System.out::println);
    }
  }

  private Path folderOrHere() {
    return folder == null ? Path.of(".") : folder;
  }

  private static InputStream open(Path file) throws IOException {
    return file.equals(STANDARD_STREAM) ? System.in : Files.newInputStream(file);
  }
}
