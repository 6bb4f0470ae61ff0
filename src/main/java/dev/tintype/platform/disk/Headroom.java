package dev.tintype.platform.disk;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import java.io.File;
import java.nio.file.Path;

/**
 * The end of a disk, which incoming files must leave free. A database on the same disk has to write
 * before anything can be deleted.
 */
public final class Headroom {
  /** Three files of PostgreSQL's write-ahead log. */
  public static final long BYTES = 48L << 20;

  private Headroom() {}

  /** Throws {@code storage_full} unless the folder's disk can spare this many bytes. Blocks. */
  public static void require(Path folder, long bytes) {
    File disk = folder.toFile();
    long free = disk.getUsableSpace();
    // Asking for the total costs a second system call, which a roomy disk is spared.
    if (free - bytes < BYTES && !fits(bytes, free, disk.getTotalSpace())) {
      throw new Problem(ErrorCode.STORAGE_FULL, "The server has no disk space left.");
    }
  }

  /** A small disk keeps a quarter. One that gives no size is left to refuse the write itself. */
  static boolean fits(long bytes, long free, long total) {
    return total == 0 || free - bytes >= Math.min(BYTES, total / 4);
  }
}
