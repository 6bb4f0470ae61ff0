package dev.tintype.platform.database;

import dev.tintype.platform.disk.Headroom;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.random.RandomGenerator;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A file that holds disk space for the embedded server, and gives it up when something else has
 * filled the disk. It is smaller than the {@link Headroom}, so that uploads cannot take it all.
 */
final class Ballast {
  private static final Logger LOG = LoggerFactory.getLogger(Ballast.class);
  private static final int MEGABYTES = 32;

  /** A little more than a file of the write-ahead log. */
  private static final long RELEASE_BELOW = 20L << 20;

  private final Path file;

  Ballast(Path home) {
    file = home.resolve("ballast");
  }

  /** Removes or makes the file, as this much free space calls for. Blocks. */
  void adjust(long free) {
    try {
      if (free < RELEASE_BELOW) {
        if (Files.deleteIfExists(file)) {
          LOG.warn(
              "The disk is full. The database has {} MB more, so delete images now", MEGABYTES);
        }
      } else if (free > 2 * Headroom.BYTES && file.toFile().length() < (long) MEGABYTES << 20) {
        write();
      }
    } catch (IOException e) {
      LOG.debug("Cannot change {}", file, e);
    }
  }

  private void write() throws IOException {
    // Zeros would take no room on a file system that compresses.
    byte[] noise = new byte[1 << 20];
    RandomGenerator.getDefault().nextBytes(noise);
    try (OutputStream out = Files.newOutputStream(file)) {
      for (int i = 0; i < MEGABYTES; i++) {
        out.write(noise);
      }
    }
  }
}
