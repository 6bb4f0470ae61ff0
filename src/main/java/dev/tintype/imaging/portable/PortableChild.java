package dev.tintype.imaging.portable;

import dev.tintype.imaging.engine.ChildWorker;
import java.io.IOException;
import java.util.Optional;

/** The portable engine's child process. */
final class PortableChild {
  private PortableChild() {}

  public static void main(String[] arguments) throws IOException {
    ChildWorker.serve(new PortableEngine(Optional.empty()));
  }
}
