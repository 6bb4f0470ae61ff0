package dev.tintype.api.imgproxy;

import dev.tintype.api.http.Call;
import dev.tintype.api.http.ProblemResponses;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.fetch.SourceStatus;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;

/** Answers failures with imgproxy's statuses, in plain text. */
final class ImgproxyFailures {
  private ImgproxyFailures() {}

  static int status(Throwable failure) {
    Problem problem = Problem.from(failure);
    int ofSource = SourceStatus.of(failure);
    if (ofSource > 0) {
      return ofSource >= 400 && ofSource < 500 ? ofSource : 502;
    }
    return switch (problem.code()) {
      case INVALID_PARAMETER -> "format".equals(problem.parameter()) ? 422 : 404;
      case SOURCE_NOT_ALLOWED, SOURCE_FAILED -> 404;
      case FILE_TOO_LARGE, UNSUPPORTED_TYPE -> 422;
      case OVERLOADED -> 429;
      default -> problem.code().status();
    };
  }

  /** What can no longer be answered, or is a fault of the service, is left to the router. */
  static Future<Void> send(Call call, Throwable failure, ProblemResponses problems) {
    Problem problem = Problem.from(failure);
    if (call.isGone()
        || call.response().headWritten()
        || problem.code() == ErrorCode.INTERNAL_ERROR) {
      return Future.failedFuture(failure);
    }
    problems.recordFailure(call, problem);
    ProblemResponses.dropSuccessHeaders(call);
    call.response().putHeader("Cache-Control", "no-store");
    if (problem.code().isTemporary()) {
      call.response().putHeader("Retry-After", "1");
    }
    return call.send(status(failure), "text/plain; charset=utf-8", Buffer.buffer(problem.detail()));
  }
}
