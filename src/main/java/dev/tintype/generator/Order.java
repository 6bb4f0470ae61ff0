package dev.tintype.generator;

import dev.tintype.cache.CacheKey;
import dev.tintype.cache.Rendered;
import dev.tintype.imaging.Allowance;
import java.util.function.Function;

/**
 * A request that is ready to be looked up or drawn.
 *
 * @param extension of the image format, without its dot
 * @param render blocks
 */
public record Order(
    String kind, Spec spec, CacheKey key, String extension, Function<Allowance, Rendered> render) {}
