package dev.tintype.platform.database;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.security.auth.module.UnixSystem;
import dev.tintype.platform.disk.Disk;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.commons.compress.archivers.tar.TarArchiveEntry;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.tukaani.xz.XZInputStream;

/** The PostgreSQL programs that ship in a jar, unpacked once and run as a user they accept. */
final class PostgresBinaries {
  private static final String FOLDER = "17.5";
  private static final Duration COMMAND_TIMEOUT = Duration.ofMinutes(2);

  private final Path root;
  private final List<String> prefix;

  private PostgresBinaries(Path root, List<String> prefix) {
    this.root = root;
    this.prefix = prefix;
  }

  static PostgresBinaries in(Path home) throws IOException {
    Path root = home.resolve(FOLDER);
    if (!Files.isDirectory(root)) {
      Path partial = home.resolve("unpacking");
      Disk.deleteTree(partial);
      unpack(partial);
      Files.move(partial, root);
    }
    return new PostgresBinaries(root, unprivileged());
  }

  private static void unpack(Path target) throws IOException {
    String system = System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux";
    String cpu = System.getProperty("os.arch").equals("aarch64") ? "arm_64" : "x86_64";
    InputStream packed =
        PostgresBinaries.class.getResourceAsStream("/postgres-" + system + "-" + cpu + ".txz");
    if (packed == null) {
      throw new IOException("this build has no PostgreSQL for " + system + " on " + cpu);
    }
    try (TarArchiveInputStream tar =
        new TarArchiveInputStream(new XZInputStream(new BufferedInputStream(packed)))) {
      for (TarArchiveEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
        Path file = entry.resolveIn(target);
        Files.createDirectories(entry.isDirectory() ? file : file.getParent());
        if (entry.isSymbolicLink()) {
          Files.createSymbolicLink(file, Path.of(entry.getLinkName()));
        } else if (entry.isFile()) {
          Files.copy(tar, file);
          Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rwx------"));
        }
      }
    }
  }

  /**
   * PostgreSQL refuses to run as root. In a user namespace it is not root, yet owns root's files.
   */
  private static List<String> unprivileged() throws IOException {
    if (new UnixSystem().getUid() != 0) {
      return List.of();
    }
    try {
      run(List.of("unshare", "--user", "true"));
      return List.of("unshare", "--user");
    } catch (IOException e) {
      throw new IOException(
          "it cannot run as root where user namespaces are off; run Tintype as an ordinary user",
          e);
    }
  }

  List<String> command(String program, String... arguments) {
    List<String> command = new ArrayList<>(prefix);
    command.add(root.resolve("bin").resolve(program).toString());
    command.addAll(List.of(arguments));
    return command;
  }

  /** Runs a command that prints little to its end, and throws with its output if it fails. */
  static void run(List<String> command) throws IOException {
    Process process = DetachedProgram.start(DetachedProgram.builder(command));
    try (InputStream output = process.getInputStream()) {
      if (!process.waitFor(COMMAND_TIMEOUT)) {
        DetachedProgram.stop(process);
        throw new IOException(command + " did not finish");
      }
      if (process.exitValue() != 0) {
        throw new IOException(new String(output.readAllBytes(), UTF_8).strip());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException(e);
    }
  }

  /** Without the service's environment, which holds secrets and may hold {@code PG} settings. */
  static ProcessBuilder builder(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().keySet().retainAll(Set.of("PATH"));
    builder.environment().put("LC_ALL", "C");
    return builder;
  }
}
