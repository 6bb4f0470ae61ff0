package dev.tintype.images.facts;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.tintype.images.input.PixelInput;
import dev.tintype.platform.cache.RecentDeletions;
import dev.tintype.platform.work.Caller;
import dev.tintype.platform.work.SharedJobs;
import dev.tintype.platform.work.WorkerPool;
import io.vertx.core.Future;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Gives a fact from memory, else from the database, else by an analysis that equal requests share.
 */
public final class FactStore {
  private static final long MEMORY_BYTES = 16 << 20;
  private static final int FACT_BYTES = 300;

  /** Of one content. Adding one copies the others, on an event loop. */
  private static final int MAX_REMEMBERED = 256;

  /**
   * @param saved false while the database lacks it
   */
  private record Fact(Object value, int jsonLength, boolean saved) {}

  private final Optional<FactTable> table;
  private final WorkerPool workers;
  private final JsonMapper json =
      JsonMapper.builder().disable(MapperFeature.AUTO_DETECT_IS_GETTERS).build();
  private final SharedJobs<Fact> underWay = new SharedJobs<>();
  private final RecentDeletions deletions = new RecentDeletions();
  private final Cache<String, Map<FactTable.Name, Fact>> byContent =
      Caffeine.newBuilder()
          .maximumWeight(MEMORY_BYTES)
          .weigher(
              (String _, Map<FactTable.Name, Fact> facts) ->
                  facts.values().stream()
                      .mapToInt(fact -> FACT_BYTES + 2 * fact.jsonLength())
                      .sum())
          .executor(Runnable::run)
          .build();

  /**
   * @param table empty on the command line
   */
  public FactStore(Optional<FactTable> table, WorkerPool workers) {
    this.table = table;
    this.workers = workers;
  }

  /**
   * @param sha256 of the input's content
   */
  public <T> Future<T> find(Analyser<T> analyser, PixelInput input, String sha256, Caller caller) {
    Analyser.Kind<T> kind = analyser.kind();
    FactTable.Name name =
        new FactTable.Name(sha256, kind.name() + " " + kind.version(), analyser.variant());
    Optional<FactTable> durable = table.filter(_ -> input.isKept());
    Map<FactTable.Name, Fact> remembered = byContent.getIfPresent(sha256);
    Fact known = remembered == null ? null : remembered.get(name);
    if (known != null && (known.saved() || durable.isEmpty())) {
      return Future.succeededFuture(kind.type().cast(known.value()));
    }
    long began = System.nanoTime();
    Future<Fact> found =
        underWay.join(
            name.toString(),
            caller,
            everyone ->
                (known != null
                        ? save(name, known.value(), durable)
                        : load(name, kind.type(), durable)
                            .compose(
                                stored ->
                                    stored.isPresent()
                                        ? Future.succeededFuture(stored.get())
                                        : analyse(analyser, input, everyone)
                                            .compose(value -> save(name, value, durable))))
                    .onSuccess(fact -> remember(name, fact, began)));
    return (known != null ? Future.succeededFuture(known) : found)
        .map(fact -> kind.type().cast(fact.value()));
  }

  private <T> Future<T> analyse(Analyser<T> analyser, PixelInput input, Caller caller) {
    return input.read(
        analyser.need(),
        caller,
        opened ->
            workers.run(
                analyser.kind().work(),
                caller,
                allowance -> analyser.analyse(opened.get(), allowance)));
  }

  private Future<Optional<Fact>> load(
      FactTable.Name name, Class<?> type, Optional<FactTable> durable) {
    return durable
        .map(rows -> rows.find(name))
        .orElse(Future.succeededFuture(Optional.empty()))
        .map(found -> found.flatMap(text -> parse(text, type)));
  }

  private Optional<Fact> parse(String text, Class<?> type) {
    try {
      return Optional.ofNullable(json.readValue(text, type))
          .map(value -> new Fact(value, text.length(), true));
    } catch (JsonProcessingException damaged) {
      return Optional.empty();
    }
  }

  private Future<Fact> save(FactTable.Name name, Object value, Optional<FactTable> durable) {
    String text = json.valueToTree(value).toString();
    return durable
        .map(rows -> rows.save(name, text))
        .orElse(Future.succeededFuture(false))
        .map(saved -> new Fact(value, text.length(), saved));
  }

  private void remember(FactTable.Name name, Fact fact, long began) {
    byContent
        .asMap()
        .compute(
            name.sha256(),
            (hash, before) -> {
              if (!deletions.since(began, List.of(hash)).isEmpty()) {
                return before;
              }
              Map<FactTable.Name, Fact> after =
                  new HashMap<>(
                      before == null || before.size() >= MAX_REMEMBERED ? Map.of() : before);
              after.put(name, fact);
              return Map.copyOf(after);
            });
  }

  /** Drops the facts of contents that no record or file has any more. */
  public Future<Void> forget(Set<String> hashes) {
    deletions.note(hashes);
    byContent.invalidateAll(hashes);
    return table.map(rows -> rows.removeUnused(hashes)).orElse(Future.succeededFuture());
  }
}
