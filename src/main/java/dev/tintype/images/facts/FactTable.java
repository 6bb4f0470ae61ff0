package dev.tintype.images.facts;

import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;

/** The SQL for facts. A failure to find or save one only costs another analysis. */
public final class FactTable {
  /** Callers choose variants, such as a border's threshold, so one content gets only this many. */
  private static final int MAX_VARIANTS = 1000;

  /** Past this, the analysis is the better bet. */
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  private static final int SWEEP_BATCH = 5000;

  private static final String FIND =
      "select value from facts where sha256 = $1 and analyser = $2 and variant = $3";

  // Losing a write to a crash costs one analysis, so none waits for the disk.
  private static final String SAVE =
      """
      insert into facts (sha256, analyser, variant, value) select $1, $2, $3, $4
      where (select count(*) from facts where sha256 = $1 and analyser = $2) < %d
      on conflict (sha256, analyser, variant) do update set value = excluded.value
      returning set_config('synchronous_commit', 'off', true)
      """
          .formatted(MAX_VARIANTS);

  private static final String REMOVE_UNUSED =
      """
      delete from facts where sha256 = any($1)
        and not exists (select from images where sha256 = facts.sha256)
        and not exists (select from remote_files where sha256 = facts.sha256)
      """;

  /** Which fact. */
  record Name(String sha256, String analyser, String variant) {}

  private final Database database;
  private final BooleanSupplier isDown;
  private volatile String sweptUpTo = "";

  /**
   * @param isDown whether the database is known to be out of reach
   */
  public FactTable(Database database, BooleanSupplier isDown) {
    this.database = database;
    this.isDown = isDown;
  }

  /** Never fails. */
  Future<Optional<String>> find(Name name) {
    return unlessDown(
            () -> database.queryOne(FIND, Tuple.of(name.sha256(), name.analyser(), name.variant())))
        .map(found -> found.map(row -> row.getString(0)))
        .otherwise(Optional.empty());
  }

  /**
   * Says whether the database answered. A deletion ends the content before it removes the facts,
   * and this writes before it looks for the content, so one of the two always sees the other.
   */
  Future<Boolean> save(Name name, String json) {
    return unlessDown(
            () ->
                database
                    .query(SAVE, Tuple.of(name.sha256(), name.analyser(), name.variant(), json))
                    .compose(_ -> removeUnused(List.of(name.sha256()))))
        .map(true)
        .otherwise(false);
  }

  private <T> Future<T> unlessDown(Supplier<Future<T>> query) {
    return isDown.getAsBoolean()
        ? Future.failedFuture("the database is down")
        : query.get().timeout(PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
  }

  Future<Void> removeUnused(Collection<String> hashes) {
    return database
        .query(REMOVE_UNUSED, Tuple.tuple().addArrayOfString(hashes.toArray(String[]::new)))
        .mapEmpty();
  }

  /** Goes on with an endless round that finds what interrupted deletions left. */
  public Future<Void> sweep() {
    return database
        .query(
            "select distinct sha256 from facts where sha256 > $1 order by 1 limit " + SWEEP_BATCH,
            Tuple.of(sweptUpTo))
        .compose(
            rows -> {
              List<String> hashes = rows.stream().map(row -> row.getString(0)).toList();
              sweptUpTo = hashes.size() == SWEEP_BATCH ? hashes.getLast() : "";
              return removeUnused(hashes);
            });
  }
}
