package dev.tintype.imaging.input;

import dev.tintype.base.problem.Problem;

/** Checks the page that a request names. */
public final class PageNumbers {
  public static final int MAX = 100_000;

  private PageNumbers() {}

  public static void check(int page, int pages) {
    if (page > pages) {
      throw Problem.invalid(
          "page", "page must be at most %s, the number of pages in this file.".formatted(pages));
    }
  }
}
