package dev.tintype;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.List;

/** Runs other programs for tests. */
public final class Commands {
  private Commands() {}

  /** Returns all that the command printed, and fails unless it succeeded. */
  public static String run(String... command) throws IOException, InterruptedException {
    File output = TestFolders.create().resolve("output").toFile();
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(output).start();
    if (!process.waitFor(Duration.ofMinutes(5))) {
      process.destroyForcibly().waitFor();
    }
    String text = new String(Files.readAllBytes(output.toPath()), UTF_8);
    assertThat(process.exitValue()).as("%s printed: %s", List.of(command), text).isZero();
    return text;
  }
}
