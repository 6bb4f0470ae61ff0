package dev.tintype.imaging.vips;

import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.InputType;
import java.util.EnumSet;
import java.util.Set;

/** The native engine for tests. Without libvips they are skipped, except in CI, where they fail. */
public final class InstalledVips {
  private static final String MISSING =
      "libvips 8.13 or later is not installed; ./run test installs it.";

  private InstalledVips() {}

  public static Engine engine() {
    return engine(EnumSet.allOf(InputType.class));
  }

  public static Engine engine(Set<InputType> allowed) {
    return VipsEngine.load(allowed)
        .orElseGet(
            () -> Boolean.parseBoolean(System.getenv("CI")) ? fail(MISSING) : abort(MISSING));
  }
}
