package dev.tintype.app.cli;

import dev.tintype.base.problem.Problem;
import dev.tintype.platform.work.Async;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.util.List;

/** What the command says on standard error. Standard output is for results. */
final class Reporter {
  private static final String CLEAR_LINE = "\r\u001b[K";

  private final PrintStream err;
  private final boolean terminal;

  Reporter(PrintStream err, boolean terminal) {
    this.err = err;
    this.terminal = terminal;
  }

  /** Control characters are replaced, so that a line of a list cannot drive the terminal. */
  void say(String message) {
    err.println((terminal ? CLEAR_LINE : "") + "tintype: " + message.replaceAll("\\p{Cc}", "?"));
  }

  void ignored(String place, List<String> names) {
    if (!names.isEmpty()) {
      say(place + "ignored " + String.join(", ", names));
    }
  }

  void failed(String place, Throwable failure) {
    say(place + explain(Async.unwrap(failure)));
  }

  void progress(int done, int failed) {
    if (terminal) {
      err.print(CLEAR_LINE + done + " done" + (failed > 0 ? ", " + failed + " failed" : ""));
    }
  }

  /** Replaces the last one on a terminal, and is a line of its own elsewhere. */
  void status(String text) {
    err.print(terminal ? CLEAR_LINE + text : text + System.lineSeparator());
  }

  void clearProgress() {
    err.print(terminal ? CLEAR_LINE : "");
  }

  private static String explain(Throwable failure) {
    return switch (failure) {
      case NoSuchFileException e -> e.getFile() + ": no such file or folder";
      case AccessDeniedException e -> e.getFile() + ": permission denied";
      case FileAlreadyExistsException e -> e.getFile() + ": a file is in the way";
      case Problem _, IOException _, InvalidPathException _ -> String.valueOf(failure.getMessage());
      default -> failure.toString();
    };
  }
}
