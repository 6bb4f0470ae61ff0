package dev.tintype;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/** Runs scripts from {@code src/test/node}, where each folder has its own npm packages. */
public final class NodeTools {

  private NodeTools() {}

  /** Returns what the script printed, and fails unless it succeeded. */
  public static String run(String folder, String script, String... arguments)
      throws IOException, InterruptedException {
    Stream<String> command = Stream.of("node", install(folder).resolve(script).toString());
    return Commands.run(Stream.concat(command, Stream.of(arguments)).toArray(String[]::new));
  }

  /** Once for all the JVMs that run tests, and again when the packages change. */
  private static synchronized Path install(String folder) throws IOException, InterruptedException {
    Path path = Path.of("src/test/node", folder).toAbsolutePath();
    Path wanted = path.resolve("package.json");
    Path modules = Files.createDirectories(path.resolve("node_modules"));
    Path installed = modules.resolve(".installed");
    Path lock = Path.of("target", "npm-" + folder + ".lock");
    try (FileChannel channel =
            FileChannel.open(lock, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        FileLock _ = channel.lock()) {
      if (!Files.exists(installed) || Files.mismatch(wanted, installed) >= 0) {
        Commands.run(
            "npm",
            "install",
            "--prefix=" + path,
            "--no-package-lock",
            "--no-audit",
            "--no-fund",
            "--ignore-scripts",
            "--prefer-offline");
        Files.copy(wanted, installed, StandardCopyOption.REPLACE_EXISTING);
      }
    }
    return path;
  }
}
