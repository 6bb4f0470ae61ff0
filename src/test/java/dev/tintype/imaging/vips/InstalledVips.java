package dev.tintype.imaging.vips;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.InputType;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumSet;
import java.util.Set;

/**
 * The native engine for tests. They are skipped only outside CI, and only if libvips is absent or
 * too old. One that is there and does not load fails them.
 */
public final class InstalledVips {
  private static final String MISSING =
      "libvips 8.13 or later is not installed; ./run test installs it.";

  private InstalledVips() {}

  public static Engine engine() {
    return engine(EnumSet.allOf(InputType.class));
  }

  public static Engine engine(Set<InputType> allowed) {
    return VipsEngine.load(allowed).orElseGet(InstalledVips::failOrSkip);
  }

  private static Engine failOrSkip() {
    if (hasCommand()) {
      return fail("The vips command is installed, but its library does not load.");
    }
    return Boolean.parseBoolean(System.getenv("CI")) ? fail(MISSING) : abort(MISSING);
  }

  /** A command that starts and names no version before 8.13 counts, even if it then breaks. */
  private static boolean hasCommand() {
    try (InputStream said = new ProcessBuilder("vips", "--version").start().getInputStream()) {
      return !new String(said.readAllBytes(), UTF_8).matches("(?s)vips-(7|8\\.(\\d|1[0-2]))\\..*");
    } catch (IOException absent) {
      return false;
    }
  }
}
