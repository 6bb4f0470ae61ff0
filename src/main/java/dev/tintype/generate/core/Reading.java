package dev.tintype.generate.core;

import dev.tintype.platform.cache.CacheKey;
import java.util.List;
import java.util.stream.Stream;

/**
 * What an answer needs to know of a request that has been read. It leaves out the spec, which can
 * be thousands of times the size of its URL.
 *
 * @param ignored the first of the parameters and options that have no effect
 */
public record Reading(CacheKey key, boolean variesByAccept, List<String> ignored) {
  /** As many as an answer names. */
  private static final int MAX_IGNORED = 20;

  public static Reading of(GeneratorInput input, PlannedDrawing drawing) {
    return new Reading(
        drawing.result().key(),
        input.variesByAccept(),
        Stream.concat(input.parameters().ignored().stream(), drawing.spec().ignored().stream())
            .distinct()
            .limit(MAX_IGNORED)
            .toList());
  }
}
