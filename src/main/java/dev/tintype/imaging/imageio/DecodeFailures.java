package dev.tintype.imaging.imageio;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import java.nio.ByteBuffer;

/** Words the failures of parsers and readers for the caller. */
final class DecodeFailures {
  private DecodeFailures() {}

  /** Parsers and readers answer damage with any exception, most often an index out of bounds. */
  static Problem of(ByteBuffer file, InputType type, Exception failure) {
    return failure instanceof Problem problem
        ? problem
        : RareVariants.explain(file, type)
            .orElseGet(
                () ->
                    new Problem(
                        ErrorCode.CORRUPT_IMAGE,
                        "The " + type + " file is damaged or truncated.",
                        failure));
  }

  static void require(boolean sound, String fault) {
    if (!sound) {
      throw new IllegalArgumentException(fault);
    }
  }

  static Problem needsLibvips(String what) {
    return new Problem(
        ErrorCode.UNSUPPORTED_TYPE,
        "Reading " + what + " needs libvips, which this service is running without.");
  }
}
