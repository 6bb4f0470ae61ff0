package dev.tintype;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Folders under {@code target}, which outlive a test so that a failure can be looked into. */
public final class TestFolders {
  private TestFolders() {}

  public static Path create() {
    try {
      Path parent = Files.createDirectories(Path.of("target", "test-data").toAbsolutePath());
      return Files.createTempDirectory(parent, "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Every file at or below the folder, which may be changing meanwhile. */
  public static List<Path> files(Path folder) {
    File[] entries = folder.toFile().listFiles();
    if (entries == null) {
      return Files.isRegularFile(folder) ? List.of(folder) : List.of();
    }
    return Arrays.stream(entries).flatMap(entry -> files(entry.toPath()).stream()).toList();
  }
}
