package dev.tintype.app.cli;

import dev.tintype.images.transfer.TransferOutcome;
import dev.tintype.imaging.foreign.NativeCalls;
import java.time.Duration;
import java.util.Locale;

/** Counts what a copy between storages does, and says so as it goes. */
public final class TransferReport {
  private static final Duration ON_A_TERMINAL = Duration.ofMillis(200);
  private static final Duration IN_A_LOG = Duration.ofSeconds(5);

  private final boolean terminal = NativeCalls.isTerminal(2);
  private final Reporter reporter = new Reporter(System.err, terminal);
  private long shownAt = System.nanoTime();
  private long copied;
  private long bytes;
  private long present;
  private long failed;

  public synchronized void add(String hash, TransferOutcome outcome) {
    switch (outcome) {
      case TransferOutcome.Copied(long size) -> {
        copied++;
        bytes += size;
      }
      case TransferOutcome.Present _ -> present++;
      case TransferOutcome.NotNeeded _ -> {}
      case TransferOutcome.Failed(String reason) -> {
        failed++;
        reporter.say(hash + ": " + reason);
      }
    }
    if (System.nanoTime() - shownAt > (terminal ? ON_A_TERMINAL : IN_A_LOG).toNanos()) {
      shownAt = System.nanoTime();
      // Hashes are spread evenly and taken in order, so no count of the library is needed.
      int percent = Integer.parseInt(hash, 0, 4, 16) * 100 / 0x10000;
      reporter.status(percent + "%: " + counts());
    }
  }

  /** Says the totals, and gives the exit status. */
  public synchronized int finish(long removed) {
    reporter.clearProgress();
    System.out.println(
        counts() + (removed > 0 ? ", " + removed + " removed since no image needs them" : ""));
    return failed == 0 ? 0 : 1;
  }

  public synchronized int stopped(String reason) {
    reporter.say(reason);
    reporter.say("stopped with " + counts() + ". Run it again to go on.");
    return 1;
  }

  private String counts() {
    return String.format(
        Locale.ROOT,
        "%d copied (%.1f MB), %d already there, %d failed",
        copied,
        bytes / 1e6,
        present,
        failed);
  }
}
