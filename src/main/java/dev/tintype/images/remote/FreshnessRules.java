package dev.tintype.images.remote;

import dev.tintype.base.settings.Environment;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.Original;
import dev.tintype.platform.fetch.Fetched;
import dev.tintype.platform.fetch.Freshness;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * What Tintype makes of a source's caching headers.
 *
 * @param usual the lifetime of a file whose source names none
 * @param obeysRestrictions whether {@code private}, {@code no-store} and {@code must-revalidate}
 *     count, or only the lifetime
 */
public record FreshnessRules(Duration usual, boolean obeysRestrictions) {
  /** A source that allows no time at all is asked once a second, however busy the file is. */
  private static final Duration SHORTEST = Duration.ofSeconds(1);

  /** Well within the time for which an unused record is kept. */
  private static final Duration LONGEST = Duration.ofDays(7);

  private static final int MAX_BUSTERS = 16;

  public static FreshnessRules read(Environment env) {
    return new FreshnessRules(
        env.duration("TINTYPE_FETCH_TTL", Duration.ZERO, Duration.ofHours(1)),
        env.choice("TINTYPE_FETCH_CACHE_CONTROL", "obey", "lifetime").equals("obey"));
  }

  /** The record of an answer that the source has just given. */
  KnownFile seenNow(Original original, Fetched answer, Optional<KnownFile> earlier, String buster) {
    Freshness given =
        answer
            .freshness()
            .or(() -> earlier.filter(_ -> !answer.hasBody()).map(KnownFile::freshness))
            .orElse(Freshness.UNSTATED);
    long shortest = given.checkFirst() || forbidsStale(given) ? 0 : SHORTEST.toMillis();
    long stated = Objects.requireNonNullElse(given.lifetime(), usual).toSeconds();
    Duration lifetime =
        Duration.ofMillis(Math.max(shortest, 1000 * Math.min(stated, LONGEST.toSeconds())));
    return new KnownFile(
        original,
        answer.version(),
        new Freshness(lifetime, given.checkFirst(), given.cacheControl()),
        Stream.concat(
                Stream.of(buster).filter(word -> !word.isEmpty()).map(RemoteFile::shortHash),
                earlier.stream().flatMap(known -> known.busters().stream()))
            .distinct()
            .limit(MAX_BUSTERS)
            .toList(),
        System.nanoTime() + lifetime.toNanos());
  }

  /** Whether a failure is better than an answer from the file once its lifetime is over. */
  boolean forbidsStale(Freshness given) {
    CachePolicy.Restriction restriction = restriction(given);
    return restriction.noStore() || restriction.mustRevalidate();
  }

  /**
   * @param current whether it is fresh, or the source has just vouched for it
   */
  CachePolicy policy(KnownFile known, boolean current) {
    return new CachePolicy(
        Optional.of(current ? known.timeLeft() : Duration.ZERO),
        !current,
        restriction(known.freshness()),
        known.freshness().cacheControl());
  }

  private CachePolicy.Restriction restriction(Freshness given) {
    if (!obeysRestrictions || given.cacheControl().isEmpty()) {
      return CachePolicy.Restriction.NONE;
    }
    Set<String> flags = given.flags();
    return new CachePolicy.Restriction(
        flags.contains("private"),
        flags.contains("no-store"),
        flags.contains("must-revalidate") || flags.contains("proxy-revalidate"));
  }
}
