package dev.tintype;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Runs scripts from {@code src/test/node}, where each folder has its own npm packages. */
public final class NodeTools {
  private static final Set<String> INSTALLED = new HashSet<>();

  private NodeTools() {}

  /** Returns what the script printed, and fails unless it succeeded. */
  public static String run(String folder, String script, String... arguments)
      throws IOException, InterruptedException {
    Stream<String> command = Stream.of("node", install(folder).resolve(script).toString());
    return Commands.run(Stream.concat(command, Stream.of(arguments)).toArray(String[]::new));
  }

  private static synchronized Path install(String folder) throws IOException, InterruptedException {
    Path path = Path.of("src/test/node", folder).toAbsolutePath();
    if (!INSTALLED.contains(folder)) {
      Commands.run(
          "npm",
          "install",
          "--prefix=" + path,
          "--no-package-lock",
          "--no-audit",
          "--no-fund",
          "--ignore-scripts",
          "--prefer-offline");
      INSTALLED.add(folder);
    }
    return path;
  }
}
