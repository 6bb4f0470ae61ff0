package dev.tintype.imaging.vips;

import dev.tintype.imaging.engine.ChildWorker;
import dev.tintype.imaging.format.InputType;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Optional;

/** The native engine's child process. */
final class VipsChild {
  private VipsChild() {}

  /** The parent has checked the source's type, and only that type's loader is called. */
  public static void main(String[] arguments) throws IOException {
    ChildWorker.serve(
        VipsEngine.load(EnumSet.allOf(InputType.class), Optional.empty()).orElseThrow());
  }
}
