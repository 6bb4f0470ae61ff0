package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What can be checked of the image without building it. */
class ContainerImageTest {
  private static final Path PACKAGES = Path.of("config/runtime-packages.txt");

  @ParameterizedTest
  @ValueSource(strings = {"Dockerfile", "run"})
  void runtimePackages_comeFromTheOneList(String file) throws IOException {
    List<String> packages =
        Files.readAllLines(PACKAGES).stream()
            .filter(line -> !line.isEmpty() && !line.startsWith("#"))
            .toList();

    assertThat(packages).contains("libvips42").allMatch(name -> name.matches("[a-z][-+.a-z0-9]+"));
    assertThat(Files.readString(Path.of(file)))
        .contains(PACKAGES.toString())
        .containsPattern("\\$\\(grep '\\^\\[a-z]' \\S+/runtime-packages.txt\"?\\)")
        .doesNotContain(packages);
    assertThat(Files.readAllLines(Path.of(".dockerignore"))).contains("!" + PACKAGES.getParent());
  }

  @Test
  void launcher_usesTheCacheInAWayThatHoldsOnAnotherMachine() throws Exception {
    Path home = TestFolders.create().toRealPath();
    Path bin = Files.createDirectory(home.resolve("bin"));
    Path lib = Files.createDirectory(home.resolve("lib"));
    for (String file : List.of("tintype", "find-java.sh")) {
      Files.copy(Path.of("src/main/assembly", file), bin.resolve(file));
    }
    for (String jar : List.of("b", "c", "a")) {
      Files.setLastModifiedTime(
          Files.createFile(lib.resolve(jar + ".jar")), FileTime.fromMillis(0));
    }
    Files.createFile(lib.resolve("tintype.aot"));
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"25\"\n");
    Path java = Files.writeString(bin.resolve("java"), "#!/bin/sh\nprintf '%s\\n' \"$@\"\n");
    assertThat(java.toFile().setExecutable(true)).isTrue();

    String arguments = Commands.run("env", "JAVA_HOME=" + home, "sh", bin + "/tintype");

    assertThat(arguments.replace(bin + "/../lib/", "").lines())
        .contains("-XX:AOTCache=tintype.aot", "-XX:-AOTAdapterCaching", "a.jar:b.jar:c.jar");
  }
}
