package dev.tintype.api.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.hash.Sha256;
import dev.tintype.generate.core.Reading;
import org.jspecify.annotations.Nullable;

/** Remembers which result a URL leads to, so that a hit needs neither parsing nor a worker. */
final class RepeatedUrls {
  private static final long MAX_BYTES = 8 << 20;

  /** A longer name is kept as its digest. A shorter one is quicker to compare than to digest. */
  private static final int MAX_PLAIN = 512;

  /** Roughly what Caffeine's node, the reading and its key take. */
  private static final int ENTRY_BYTES = 384;

  private static final int STRING_BYTES = 48;

  private final Cache<String, Reading> readings =
      Caffeine.newBuilder()
          .maximumWeight(MAX_BYTES)
          .weigher(RepeatedUrls::weigh)
          .executor(Runnable::run)
          .build();

  @Nullable Reading find(String url, @Nullable String accept) {
    Reading known = readings.getIfPresent(name(url));
    return known != null ? known : readings.getIfPresent(name(url, accept));
  }

  void remember(String url, @Nullable String accept, Reading reading) {
    readings.put(reading.variesByAccept() ? name(url, accept) : name(url), reading);
  }

  /** No URL holds a line break. */
  private static String name(String url, @Nullable String accept) {
    return name(url + "\n" + (accept == null ? "" : accept));
  }

  private static String name(String text) {
    return text.length() <= MAX_PLAIN ? text : Sha256.hex(text.getBytes(UTF_8));
  }

  private static int weigh(String name, Reading reading) {
    return ENTRY_BYTES
        + name.length()
        + reading.ignored().stream().mapToInt(one -> STRING_BYTES + 2 * one.length()).sum();
  }
}
