package dev.tintype.generate.chart.read;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;

/** The bounds that several readers share. */
final class ChartLimits {
  static final int MAX_SERIES = 100;

  static final int MAX_POINTS = 100_000;

  private ChartLimits() {}

  static Problem tooLong(String detail) {
    return Problem.about("c", ErrorCode.DATA_TOO_LONG, detail);
  }
}
