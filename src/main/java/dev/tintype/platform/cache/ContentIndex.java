package dev.tintype.platform.cache;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentMap;

/** The names of a cache's entries by the contents that they were made from. */
final class ContentIndex {
  private final ConcurrentMap<String, Set<String>> names = new ConcurrentHashMap<>();

  void add(String name, Collection<String> sources) {
    for (String source : sources) {
      names.compute(
          source,
          (_, before) -> {
            Set<String> after = before == null ? ConcurrentHashMap.newKeySet(1) : before;
            after.add(name);
            return after;
          });
    }
  }

  void remove(String name, Collection<String> sources) {
    for (String source : sources) {
      names.computeIfPresent(
          source,
          (_, left) -> {
            left.remove(name);
            return left.isEmpty() ? null : left;
          });
    }
  }

  /** Takes time only for the entries that it finds. */
  List<String> madeFrom(Set<String> sources) {
    return sources.stream()
        .flatMap(source -> names.getOrDefault(source, Set.of()).stream())
        .toList();
  }

  Set<String> sources() {
    return Set.copyOf(names.keySet());
  }
}
