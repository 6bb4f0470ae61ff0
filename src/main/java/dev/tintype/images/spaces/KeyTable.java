package dev.tintype.images.spaces;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The SQL for the keys of spaces. */
public final class KeyTable {
  private static final String COLUMNS = "id, space, scopes, name, expires_at, created_at";

  private final Database database;

  public KeyTable(Database database) {
    this.database = database;
  }

  public Future<SpaceKey> add(
      String hash,
      String space,
      Set<Scope> scopes,
      @Nullable String name,
      Optional<Instant> expiresAt) {
    Tuple values =
        Tuple.of(hash, RandomIds.next(), space)
            .addArrayOfString(scopes.stream().map(Scope::keyword).toArray(String[]::new))
            .addString(name)
            .addOffsetDateTime(expiresAt.map(end -> end.atOffset(ZoneOffset.UTC)).orElse(null));
    return database
        .query(
            "insert into space_keys (hash, id, space, scopes, name, expires_at) values ($1, $2, $3, $4, $5, $6) returning "
                + COLUMNS,
            values)
        .recover(Uploader::explain)
        .map(rows -> key(rows.iterator().next()));
  }

  public Future<Optional<SpaceKey>> find(String hash) {
    return database
        .queryOne("select " + COLUMNS + " from space_keys where hash = $1", Tuple.of(hash))
        .map(row -> row.map(KeyTable::key));
  }

  /** By id, from the one after {@code after}. */
  public Future<List<SpaceKey>> list(Reach reach, String after, int limit) {
    return database
        .query(
            "select "
                + COLUMNS
                + " from space_keys where id > $1 and space = coalesce($2, space) order by id limit $3",
            Tuple.of(after).addString(reach.space()).addLong((long) limit))
        .map(rows -> rows.stream().map(KeyTable::key).toList());
  }

  /** Gives the hash that it had. */
  public Future<String> delete(String id) {
    Future<Optional<Row>> gone =
        RandomIds.isWellFormed(id)
            ? database.queryOne("delete from space_keys where id = $1 returning hash", Tuple.of(id))
            : Future.succeededFuture(Optional.empty());
    return gone.map(
        row ->
            row.orElseThrow(() -> new Problem(ErrorCode.NOT_FOUND, "There is no key with this id."))
                .getString(0));
  }

  private static SpaceKey key(Row row) {
    OffsetDateTime end = row.getOffsetDateTime("expires_at");
    return new SpaceKey(
        row.getString("id"),
        row.getString("space"),
        Stream.of(row.getArrayOfStrings("scopes"))
            .flatMap(word -> Scope.named(word).stream())
            .collect(Collectors.toUnmodifiableSet()),
        row.getString("name"),
        end == null ? null : end.toInstant(),
        row.getOffsetDateTime("created_at").toInstant());
  }
}
