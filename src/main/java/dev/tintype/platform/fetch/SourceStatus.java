package dev.tintype.platform.fetch;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;

/** The cause of a problem that a source answered with an error. */
public final class SourceStatus extends RuntimeException {
  private final int status;

  private SourceStatus(int status, String logged) {
    super(logged, null, false, false);
    this.status = status;
  }

  static Problem problem(int status) {
    return problem(status, "status " + status);
  }

  static Problem problem(int status, String logged) {
    return status == 404 || status == 410
        ? new Problem(
            ErrorCode.NOT_FOUND, "The source has no such file.", new SourceStatus(status, logged))
        : failure(status, "The source answered with status " + status + ".", logged);
  }

  static Problem failure(int status, String detail, String logged) {
    return new Problem(ErrorCode.SOURCE_FAILED, detail, new SourceStatus(status, logged));
  }

  /** Zero if the failure has another cause. */
  public static int of(Throwable failure) {
    return Problem.from(failure).getCause() instanceof SourceStatus cause ? cause.status : 0;
  }
}
