package dev.tintype.platform.cache;

import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** The SQL for the list of what the shared store holds. */
final class DerivedTable {
  private static final String BEGIN =
      """
      with listed as (
        insert into derived (name, kind, source, second_source, size, writing_until)
        select name, $3, ($4::text[])[1], ($4::text[])[2], size,
          now() + $5::bigint * interval '1 millisecond'
        from unnest($1::text[], $2::bigint[]) item (name, size) order by name
        on conflict (name) do update
        set size = excluded.size, writing_until = excluded.writing_until, used_at = now()
        returning name)
      insert into derived_sources (name, source)
      select name, source from listed, unnest(($4::text[])[3:]) source on conflict do nothing
      """;

  // Losing this to a crash only keeps a row a little longer, so it need not wait for the disk.
  private static final String FINISH =
      """
      update derived set writing_until = clock_timestamp()
      where name = any($1) and set_config('synchronous_commit', 'off', true) = 'off'
      """;

  // Rows that would hardly move in the order of eviction are left alone, to spare the log.
  private static final String NOTE_USES =
      """
      update derived set uses = least(derived.uses + used.times, $3), used_at = now()
      from unnest($1::text[], $2::integer[]) used (name, times)
      where derived.name = used.name and derived.name in (
        select name from derived
        where name = any($1) and (uses < $3 or used_at < now() - interval '1 hour')
        for update skip locked)
      """;

  // Each use counts as an hour of recency, so a burst of new entries cannot flush popular ones.
  private static final String LEAST_WANTED =
      """
      select name, kind, size, now() from derived
      where kind = any($1) and uses <= $2 and writing_until < now()
      order by used_at + uses * interval '1 hour' limit $3
      """;

  private static final String MADE_FROM =
      """
      select name, kind, size, now() from derived
      where (source = any($1) or second_source = any($1)
          or name = any(array(select name from derived_sources where source = any($1))))
        and name > $2 order by name limit $3
      """;

  private static final String SOURCES =
      """
      (select distinct source from derived where source > $1 order by 1 limit $2)
      union
      (select distinct second_source from derived where second_source > $1 order by 1 limit $2)
      union
      (select distinct source from derived_sources where source > $1 order by 1 limit $2)
      order by 1 limit $2
      """;

  private static final String TOTALS =
      """
      select coalesce(sum(size) filter (where kind = 'copy'), 0)::bigint,
             coalesce(sum(size) filter (where kind = 'result'), 0)::bigint,
             coalesce(sum(size) filter (where kind = 'result' and uses = 0), 0)::bigint
      from derived
      """;

  static final int MAX_USES = 48;

  /** Bytes in the store. */
  record Totals(long copies, long results, long unusedResults) {}

  /** A row as it was at a time on the database's clock. */
  record Listed(String name, String kind, long size, OffsetDateTime at) {}

  private final Database database;

  DerivedTable(Database database) {
    this.database = database;
  }

  Future<?> begin(
      DerivedKind kind, List<String> sources, List<SharedStore.Item> items, Duration writeTime) {
    return database.query(
        BEGIN,
        names(items.stream().map(SharedStore.Item::name).toList())
            .addArrayOfLong(items.stream().map(SharedStore.Item::size).toArray(Long[]::new))
            .addString(kind.keyword())
            .addArrayOfString(sources.toArray(String[]::new))
            .addLong(writeTime.toMillis()));
  }

  Future<?> finish(List<String> names) {
    return database.query(FINISH, names(names));
  }

  Future<Optional<Long>> size(String name) {
    return database
        .queryOne("select size from derived where name = $1", Tuple.of(name))
        .map(found -> found.map(row -> row.getLong(0)));
  }

  Future<Map<String, Long>> copiesOf(String source) {
    // By the names' range, which leaves out the content's results however many they are.
    return database
        .query(
            "select name, size from derived where name > $1 || '/v' and name < $1 || '/w'",
            Tuple.of(source))
        .map(
            rows ->
                rows.stream()
                    .collect(Collectors.toMap(row -> row.getString(0), row -> row.getLong(1))));
  }

  Future<?> noteUses(Map<String, Integer> times) {
    List<String> names = List.copyOf(times.keySet());
    return database.query(
        NOTE_USES,
        names(names)
            .addArrayOfInteger(names.stream().map(times::get).toArray(Integer[]::new))
            .addInteger(MAX_USES));
  }

  Future<Totals> totals() {
    return database
        .queryOne(TOTALS, Tuple.tuple())
        .map(Optional::orElseThrow)
        .map(row -> new Totals(row.getLong(0), row.getLong(1), row.getLong(2)));
  }

  /** Of the rows of these kinds that have at most so many uses. */
  Future<List<Listed>> leastWanted(List<DerivedKind> kinds, int uses, int limit) {
    return listed(
        LEAST_WANTED,
        names(kinds.stream().map(DerivedKind::keyword).toList())
            .addInteger(uses)
            .addLong((long) limit));
  }

  /** In order of name, from the one after {@code after}. */
  Future<List<Listed>> madeFrom(Collection<String> sources, String after, int limit) {
    return listed(MADE_FROM, names(sources).addString(after).addLong((long) limit));
  }

  /** In order, from the one after {@code after}. */
  Future<List<String>> sources(String after, int limit) {
    return database
        .query(SOURCES, Tuple.of(after, (long) limit))
        .map(rows -> rows.stream().map(row -> row.getString(0)).toList());
  }

  /** Keeps the rows whose objects may have been written since that time. */
  Future<Void> remove(List<String> names, OffsetDateTime listedAt) {
    return database
        .query(
            "delete from derived where name = any($1) and writing_until < $2",
            names(names).addOffsetDateTime(listedAt))
        .mapEmpty();
  }

  private Future<List<Listed>> listed(String sql, Tuple arguments) {
    return database
        .query(sql, arguments)
        .map(
            rows ->
                rows.stream()
                    .map(
                        row ->
                            new Listed(
                                row.getString(0),
                                row.getString(1),
                                row.getLong(2),
                                row.getOffsetDateTime(3)))
                    .toList());
  }

  private static Tuple names(Collection<String> names) {
    return Tuple.tuple().addArrayOfString(names.toArray(String[]::new));
  }
}
