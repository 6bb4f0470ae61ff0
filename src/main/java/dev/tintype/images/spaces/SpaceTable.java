package dev.tintype.images.spaces;

import static java.util.Objects.requireNonNull;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The SQL for spaces. */
public final class SpaceTable {
  private static final String COLUMNS = "name, max_bytes, max_images, visibility, images, bytes";

  // A row that this statement inserted has no xmax.
  private static final String PUT =
      """
      insert into spaces (name, max_bytes, max_images, visibility)
      values ($1, $2, $3, coalesce($4, 'public'))
      on conflict (name) do update set
        max_bytes = case when $5 then $2 else spaces.max_bytes end,
        max_images = case when $6 then $3 else spaces.max_images end,
        visibility = coalesce($4, spaces.visibility)
      returning %s, xmax = 0 as made
      """
          .formatted(COLUMNS);

  // They are swept with the other expired ones.
  private static final String END_UPLOADS =
      "update uploads set expires_at = now() where id in (select id from upload_details where space = $1)";

  /**
   * What to set. All else stays as it is.
   *
   * @param setsBytes whether {@code maxBytes} counts, since null removes the limit
   */
  public record Change(
      boolean setsBytes,
      @Nullable Long maxBytes,
      boolean setsImages,
      @Nullable Long maxImages,
      @Nullable Visibility visibility) {}

  public record Saved(Space space, boolean isNew) {}

  private final Database database;

  public SpaceTable(Database database) {
    this.database = database;
  }

  public static Problem missing() {
    return new Problem(ErrorCode.NOT_FOUND, "There is no space of this name.");
  }

  public Future<Saved> put(String name, Change change) {
    Tuple values =
        Tuple.of(name)
            .addLong(change.maxBytes())
            .addLong(change.maxImages())
            .addString(Visibility.keywordOf(change.visibility()))
            .addBoolean(change.setsBytes())
            .addBoolean(change.setsImages());
    return database
        .query(PUT, values)
        .map(rows -> rows.iterator().next())
        .map(row -> new Saved(space(row), row.getBoolean("made")));
  }

  public Future<Space> find(Reach reach, String name) {
    return Space.isName(name) && reach.covers(name)
        ? database
            .queryOne("select " + COLUMNS + " from spaces where name = $1", Tuple.of(name))
            .map(row -> space(row.orElseThrow(SpaceTable::missing)))
        : Future.failedFuture(missing());
  }

  /** By name, from the one after {@code after}. */
  public Future<List<Space>> list(Reach reach, String after, int limit) {
    return spaces(
        "where name > $1 and name = coalesce($2, name) order by name limit $3",
        Tuple.of(after).addString(reach.space()).addLong((long) limit));
  }

  /** Those that hold the most bytes, and then one without a name that sums up all others. */
  Future<List<Space>> largest(int limit) {
    return database
        .query(
            """
            select case when place <= $1 then name else '' end, sum(images)::bigint, sum(bytes)::bigint
            from (select name, images, bytes, row_number() over (order by bytes desc, name) as place from spaces) ranked
            group by 1
            """,
            Tuple.of((long) limit))
        .map(
            rows ->
                rows.stream()
                    .map(
                        row ->
                            new Space(
                                row.getString(0),
                                null,
                                null,
                                Visibility.PUBLIC,
                                row.getLong(1),
                                row.getLong(2)))
                    .toList());
  }

  /** With its keys, tickets, webhooks and unfinished uploads. Fails while it holds images. */
  public Future<Void> delete(String name) {
    Tuple named = Tuple.of(name);
    return database.transaction(
        sql ->
            sql.preparedQuery(END_UPLOADS)
                .execute(named)
                .compose(
                    _ -> sql.preparedQuery("delete from tickets where space = $1").execute(named))
                .compose(
                    _ ->
                        sql.preparedQuery("delete from spaces where name = $1 returning images")
                            .execute(named))
                .compose(
                    rows -> {
                      long images =
                          rows.stream().findFirst().orElseThrow(SpaceTable::missing).getLong(0);
                      return images == 0
                          ? Future.succeededFuture()
                          : Future.failedFuture(
                              new Problem(
                                  ErrorCode.NOT_EMPTY,
                                  "The space still holds images: "
                                      + images
                                      + ". Delete them first."));
                    }));
  }

  private Future<List<Space>> spaces(String clauses, Tuple arguments) {
    return database
        .query("select " + COLUMNS + " from spaces " + clauses, arguments)
        .map(rows -> rows.stream().map(SpaceTable::space).toList());
  }

  private static Space space(Row row) {
    return new Space(
        row.getString("name"),
        row.getLong("max_bytes"),
        row.getLong("max_images"),
        requireNonNull(Visibility.parse(row.getString("visibility"))),
        row.getLong("images"),
        row.getLong("bytes"));
  }
}
