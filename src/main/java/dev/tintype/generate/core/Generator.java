package dev.tintype.generate.core;

import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.util.List;

/**
 * Draws images from parameters. An implementation knows nothing of HTTP: it gets routes, formats,
 * caching, admission, metrics and {@code store=true} from this package.
 */
public interface Generator<S extends GeneratorSpec> {
  /** A fixed word, for metrics and cache keys. */
  String kind();

  /** Its routes. One that ends in {@code /*} takes any rest. */
  List<String> paths();

  /** The most bytes of a POST's body. */
  default int maxBody() {
    return 16 * 1024;
  }

  /**
   * Whether a short URL is sure to be read in next to no time, and into a small spec, so that an
   * event loop may do it. All other input is read on a worker.
   */
  default boolean readsShortUrlsQuickly() {
    return true;
  }

  /**
   * Checks a request, with the same outcome each time. It must not block. {@code format} and {@code
   * q} are read afterwards, and may be given defaults here.
   */
  S read(GeneratorInput input);

  /** Runs on a worker. */
  Rendered render(S spec, GeneratorOutput output, Allowance allowance);

  /** Whether {@code format=svg} is allowed. */
  default boolean drawsSvg() {
    return false;
  }
}
