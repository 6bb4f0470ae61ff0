package dev.tintype.imaging.engine;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.foreign.NativeCalls;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Runs one job of an engine in a JVM of its own. Most codecs cannot be broken off, but a process
 * can be killed. {@link ChildWorker} is the other end.
 *
 * @param main a class whose main method gives the engine to {@link ChildWorker#serve}
 */
public record ChildProcess(Class<?> main) {
  /** The JVM and the libraries, before any pixels. */
  static final long MEMORY = 96L << 20;

  static final Effort START = Effort.stoppable(0.8e9);

  /**
   * All that it inherits. It decodes strangers' files, and has no use for the service's secrets.
   */
  private static final List<String> VARIABLES =
      List.of(
          "TMPDIR",
          "LANG",
          "LC_ALL",
          "LC_CTYPE",
          "LD_PRELOAD",
          "LD_LIBRARY_PATH",
          "DYLD_LIBRARY_PATH",
          "LIBHEIF_PLUGIN_PATH",
          "VIPSHOME",
          "MALLOC_ARENA_MAX");

  /** What the JVM exits with when its heap runs out, and what the kernel's killing it gives. */
  private static final List<Integer> OUT_OF_MEMORY = List.of(3, 137);

  private static final int EXIT_SECONDS = 5;

  /** The process ended without an answer. */
  static final class Crash extends IllegalStateException {
    Crash(int status, IOException cause) {
      super("A process for pixel work ended with status " + status, cause);
    }
  }

  private interface Request {
    void write(WireWriter out) throws IOException;
  }

  private interface Reply<T> {
    T read(WireReader in) throws IOException;
  }

  public byte[] render(PixelTask task, Encoding encoding, Cost cost, Allowance allowance)
      throws IOException {
    Request request = out -> out.name(ChildWorker.Command.RENDER).task(task).encoding(encoding);
    return run(request, WireReader::bytes, cost, allowance);
  }

  public BufferedImage pixels(PixelTask task, Cost cost, Allowance allowance) throws IOException {
    return run(
        out -> out.name(ChildWorker.Command.PIXELS).task(task), WireReader::image, cost, allowance);
  }

  public BufferedImage reduce(ImageFile input, List<Copy> copies, Cost cost, Allowance allowance)
      throws IOException {
    Request request = out -> out.name(ChildWorker.Command.REDUCE).input(input).copies(copies);
    return run(request, WireReader::image, cost, allowance);
  }

  ImageFile measure(ImageFile input, Cost cost, Allowance allowance) throws IOException {
    return run(
        out -> out.name(ChildWorker.Command.MEASURE).input(input),
        WireReader::input,
        cost,
        allowance);
  }

  /** Empty if the work is brief enough for the caller to do it. */
  public Optional<byte[]> encodeIfLong(
      BufferedImage image, Encoding encoding, Cost cost, Allowance allowance) {
    if (!cost.needsChildProcess()) {
      return Optional.empty();
    }
    Request request = out -> out.name(ChildWorker.Command.ENCODE).image(image).encoding(encoding);
    try {
      return Optional.of(run(request, WireReader::bytes, cost, allowance));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private <T> T run(Request request, Reply<T> reply, Cost cost, Allowance allowance)
      throws IOException {
    allowance.check();
    Stage.CHILD_PROCESS.begin(allowance);
    Process process = start(cost.memory());
    AtomicBoolean stopped = new AtomicBoolean();
    IOException failure;
    try {
      allowance.onStop(
          () -> {
            stopped.set(true);
            // The process's own method would also close its streams, which can block.
            process.toHandle().destroyForcibly();
          });
      allowance.check();
      // The pipe then stays open: the child ends when it closes, as it does if this process dies.
      DataOutputStream out = new DataOutputStream(process.getOutputStream());
      request.write(new WireWriter(out));
      out.flush();
      WireReader in = new WireReader(new DataInputStream(process.getInputStream()));
      Optional<IOException> reported = in.outcome();
      if (reported.isEmpty()) {
        return reply.read(in);
      }
      failure = reported.get();
    } catch (IOException brokenPipe) {
      allowance.check();
      if (stopped.get()) {
        throw new Problem(ErrorCode.TIMED_OUT, "The image took too long to process.");
      }
      throw explainDeath(process, brokenPipe);
    } finally {
      // Its memory is counted as free once this returns.
      awaitExit(process.destroyForcibly());
    }
    throw failure;
  }

  private Process start(long memory) {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "--enable-native-access=ALL-UNNAMED",
            "-Djava.awt.headless=true",
            "-XX:+UseSerialGC",
            "-Xms16m",
            "-Xmn8m",
            "-Xmx" + (memory >> 20) + "m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:-UsePerfData",
            // Standard output carries the reply.
            "-Xlog:disable",
            "-XX:+DisplayVMOutputToStderr",
            "-XX:+ErrorFileToStderr",
            "-XX:-CreateCoredumpOnCrash",
            "-cp",
            System.getProperty("java.class.path"),
            main.getName());
    builder.environment().clear();
    for (String name : VARIABLES) {
      NativeCalls.environment(name).ifPresent(value -> builder.environment().put(name, value));
    }
    try {
      return builder.redirectError(ProcessBuilder.Redirect.INHERIT).start();
    } catch (IOException e) {
      throw new IllegalStateException("Cannot start a process for pixel work", e);
    }
  }

  private static RuntimeException explainDeath(Process process, IOException cause) {
    int status = awaitExit(process) ? process.exitValue() : -1;
    return OUT_OF_MEMORY.contains(status)
        ? new Problem(ErrorCode.OVERLOADED, "The service is short of memory.", cause)
        : new Crash(status, cause);
  }

  private static boolean awaitExit(Process process) {
    try {
      return process.waitFor(EXIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }
}
