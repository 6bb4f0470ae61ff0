package dev.tintype;

import dev.tintype.platform.disk.Disk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Finds the servers that {@code ./run test} unpacks rather than installs. */
public final class TestServers {
  private TestServers() {}

  /** The unpacked program or, where there is none, its bare name for the PATH to find. */
  public static String program(String name) throws IOException {
    return Disk.list(Path.of("target/tools").toAbsolutePath()).stream()
        .flatMap(folder -> Stream.of(folder.resolve("usr/bin"), folder.resolve("usr/sbin")))
        .map(folder -> folder.resolve(name))
        .filter(Files::isExecutable)
        .map(Path::toString)
        .findFirst()
        .orElse(name);
  }
}
