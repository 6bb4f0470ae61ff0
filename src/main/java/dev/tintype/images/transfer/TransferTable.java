package dev.tintype.images.transfer;

import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.Tuple;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which blobs a library needs, and which of them one destination has been given. */
final class TransferTable {
  private static final int PAGE = 500;

  // Live claims name the pieces of resumable uploads.
  private static final String NEEDED =
      """
      select sha256, checked_size
      from ((select distinct sha256 from images where sha256 > $2 order by sha256 limit $3)
            union
            (select distinct sha256 from blob_claims
             where sha256 > $2 and expires_at > now() order by sha256 limit $3)) needed
      left join lateral (select checked_size from transfers
                         where destination = $1 and sha256 = needed.sha256) sent on true
      order by sha256 limit $3
      """;
  private static final String SENT =
      """
      select sha256, (select true from images where sha256 = transfers.sha256 limit 1) is not null
      from transfers where destination = $1 and sha256 > $2 order by sha256 limit $3
      """;
  private static final String NOTE =
      """
      insert into transfers (destination, sha256, checked_size) values ($1, $2, $3)
      on conflict (destination, sha256) do update set checked_size = excluded.checked_size
      """;
  private static final String FORGET =
      "delete from transfers where destination = $1 and sha256 = $2";
  private static final String IMAGES =
      "select id from images where sha256 = $1 order by position limit 5";

  /**
   * @param checkedSize null unless an earlier run read it back from the destination
   */
  record Needed(String hash, @Nullable Long checkedSize) {}

  record Sent(String hash, boolean hasImage) {}

  private final Database database;
  private final String destination;

  TransferTable(Database database, String destination) {
    this.database = database;
    this.destination = destination;
  }

  /** The next few, in the order of their hashes. */
  Future<List<Needed>> neededAfter(String hash) {
    return list(
        NEEDED,
        Tuple.of(destination, hash, PAGE),
        row -> new Needed(row.getString(0), row.getLong(1)));
  }

  Future<List<Sent>> sentAfter(String hash) {
    return list(
        SENT,
        Tuple.of(destination, hash, PAGE),
        row -> new Sent(row.getString(0), row.getBoolean(1)));
  }

  Future<Void> begin(String hash) {
    return database.query(NOTE, Tuple.of(destination, hash, null)).mapEmpty();
  }

  Future<Void> checked(String hash, long size) {
    return database.query(NOTE, Tuple.of(destination, hash, size)).mapEmpty();
  }

  Future<Void> forget(String hash) {
    return database.query(FORGET, Tuple.of(destination, hash)).mapEmpty();
  }

  /** The ids of the first few images with these bytes. */
  Future<List<String>> images(String hash) {
    return list(IMAGES, Tuple.of(hash), row -> row.getString(0));
  }

  private <T> Future<List<T>> list(String sql, Tuple arguments, Function<Row, T> reader) {
    return database.query(sql, arguments).map(rows -> rows.stream().map(reader).toList());
  }
}
