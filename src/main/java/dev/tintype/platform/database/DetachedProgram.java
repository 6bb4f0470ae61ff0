package dev.tintype.platform.database;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Runs a PostgreSQL program that no signal to this process's group reaches, so that requests can
 * drain, and that gets SIGINT once its standard input closes, which the kernel sees to however this
 * process ends.
 */
final class DetachedProgram {
  private static final Logger LOG = LoggerFactory.getLogger(DetachedProgram.class);
  private static final Duration STOP_TIMEOUT = Duration.ofSeconds(20);

  /**
   * Moves the keeper out of the group, where even SIGKILL misses it. macOS has no setsid, but its
   * shell gives each job a group with {@code set -m}.
   */
  private static final String DETACH =
      """
      trap '' HUP INT QUIT TERM
      exec 3<&0
      if command -v setsid >/dev/null; then set -- setsid "$@"; else set -m; fi
      "$@" <&3 &
      wait "$!"
      """;

  /** The signal is repeated, because a program that has only just started still ignores it. */
  private static final String KEEP =
      """
      trap '' HUP INT QUIT TERM
      exec 3<&0
      "$@" </dev/null 3<&- &
      program=$!
      { read -r line <&3; while kill -INT "$program"; do sleep 0.2; done; } >/dev/null 2>&1 &
      watcher=$!
      wait "$program"
      status=$?
      kill -KILL "$watcher" 2>/dev/null
      exit "$status"
      """;

  private static final Set<Process> RUNNING = new HashSet<>();
  private static volatile boolean ending;

  private DetachedProgram() {}

  static ProcessBuilder builder(List<String> program) {
    List<String> command =
        new ArrayList<>(List.of("sh", "-c", DETACH, "tintype", "sh", "-c", KEEP, "tintype"));
    command.addAll(program);
    return PostgresBinaries.builder(command);
  }

  static synchronized Process start(ProcessBuilder builder) throws IOException {
    if (ending) {
      throw new IOException("the process is ending");
    }
    RUNNING.removeIf(process -> !process.isAlive());
    Process process = builder.start();
    RUNNING.add(process);
    return process;
  }

  /** Blocks until the program has shut down. */
  static void stop(Process process) {
    try {
      process.getOutputStream().close();
      if (!process.waitFor(STOP_TIMEOUT)) {
        LOG.warn("The embedded PostgreSQL is still shutting down");
      }
    } catch (IOException e) {
      LOG.warn("Cannot stop the embedded PostgreSQL: {}", e.getMessage());
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  /** Stops every program, and starts none from now on. */
  static synchronized void stopAll() {
    ending = true;
    RUNNING.forEach(DetachedProgram::stop);
  }

  static boolean isEnding() {
    return ending;
  }
}
