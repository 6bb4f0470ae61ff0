package dev.tintype.images.remote;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.base.problem.Problem;
import java.time.Duration;
import java.util.Optional;

/** Spares a source the same question for a moment after it has refused a file or failed. */
final class RecentFailures {
  private static final Duration REST = Duration.ofSeconds(3);
  private static final long MAX_BYTES = 8 << 20;
  private static final int ENTRY_BYTES = 400;
  private static final int CAUSE_BYTES = 2000;

  private record Failure(Problem problem, long buster) {}

  private final Cache<String, Failure> failures =
      Caffeine.newBuilder()
          .maximumWeight(MAX_BYTES)
          .weigher(
              (String _, Failure failure) ->
                  ENTRY_BYTES
                      + failure.problem().detail().length()
                      + (failure.problem().getCause() == null ? 0 : CAUSE_BYTES))
          .expireAfterWrite(REST)
          .executor(Runnable::run)
          .build();

  void note(RemoteFile file, String buster, Problem problem) {
    failures.put(file.key(), new Failure(problem, RemoteFile.shortHash(buster)));
  }

  /** A new cache buster asks again. */
  Optional<Problem> find(RemoteFile file, String buster) {
    return Optional.ofNullable(failures.getIfPresent(file.key()))
        .filter(failure -> buster.isEmpty() || failure.buster() == RemoteFile.shortHash(buster))
        .map(Failure::problem);
  }

  void forget(String key) {
    if (key.equals(RemoteTable.ANY_FILE)) {
      failures.invalidateAll();
    } else {
      failures.invalidate(key);
    }
  }
}
