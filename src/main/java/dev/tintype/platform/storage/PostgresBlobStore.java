package dev.tintype.platform.storage;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.database.Database;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.disk.Headroom;
import dev.tintype.platform.disk.Scratch;
import dev.tintype.platform.work.Async;
import io.micrometer.core.instrument.composite.CompositeMeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Tuple;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Blobs as rows of chunks. Each chunk is one statement, so no transfer keeps a connection. */
public final class PostgresBlobStore extends RemoteBlobStore {
  private static final int CHUNK = 512 * 1024;
  private static final int POOL_SIZE = 4;
  private static final int SWEEP_BATCH = 1000;
  private static final String UNIQUE_VIOLATION = "23505";
  private static final String FOREIGN_KEY_VIOLATION = "23503";

  private static final String BEGIN =
      """
      insert into blobs (size)
      select $2::bigint where not exists (select from blobs where sha256 = $1)
      returning id
      """;
  // Only the last statement waits for the disk, which brings the earlier ones there too. A crash
  // between them may lose chunks, so it counts them.
  private static final String APPEND =
      """
      insert into blob_chunks (blob_id, start, bytes) values ($1, $2, $3)
      returning set_config('synchronous_commit', 'off', true)
      """;
  private static final String FINISH =
      """
      update blobs set sha256 = $2 where id = $1
        and size = (select coalesce(sum(octet_length(bytes)), 0) from blob_chunks where blob_id = $1)
      """;
  private static final String DELETE = "delete from blobs where sha256 = $1";
  private static final String DISCARD = "delete from blobs where id = $1 and sha256 is null";
  // A substring costs the server ten times as much as the whole value, in fresh memory.
  private static final String FETCH =
      """
      select size,
             (select case when start = $2::bigint and length(bytes) <= $3::integer then bytes
                     else substring(bytes from ($2::bigint - start)::integer + 1 for $3::integer) end
              from blob_chunks
              where blob_id = blobs.id and start <= $2::bigint
              order by start desc limit 1)
      from blobs where sha256 = $1
      """;
  private static final String ABANDONED =
      """
      select id from blobs
      where sha256 is null and started_at < now() - $1::bigint * interval '1 millisecond'
      limit $2
      """;

  private final Database database;
  private final Disk disk;
  private final Duration grace;
  private final Optional<Path> serverFolder;

  /**
   * @param serverFolder where the server keeps its data, if that is on this machine
   */
  public PostgresBlobStore(
      Vertx vertx,
      PgConnectOptions server,
      Optional<Path> serverFolder,
      Disk disk,
      Scratch scratch,
      Duration grace) {
    super(disk, scratch);
    // A pool of its own keeps large transfers from delaying the queries for records.
    // The empty registry keeps this pool out of the main one's metrics.
    this.database = new Database(vertx, server, POOL_SIZE, new CompositeMeterRegistry());
    this.disk = disk;
    this.grace = grace;
    this.serverFolder = serverFolder;
  }

  @Override
  public Future<Void> put(String hash, Path file) {
    return disk.call(() -> Files.size(file))
        .compose(size -> database.queryOne(BEGIN, Tuple.of(hash, size)))
        .compose(
            begun ->
                begun.isEmpty()
                    ? Future.succeededFuture()
                    : write(begun.get().getLong(0), hash, file));
  }

  /** A put leaves a blob that is there already as it is. */
  @Override
  public Future<Void> replace(String hash, Path file) {
    return delete(hash).compose(_ -> put(hash, file));
  }

  private Future<Void> write(long id, String hash, Path file) {
    return disk.call(() -> Files.newInputStream(file))
        .compose(in -> appendAll(id, in).eventually(() -> disk.run(in::close)))
        .compose(_ -> database.query(FINISH, Tuple.of(id, hash)))
        .compose(
            rows ->
                rows.rowCount() == 1
                    ? Future.<Void>succeededFuture()
                    : Future.<Void>failedFuture(swept()))
        .recover(failure -> discard(id).transform(_ -> settle(failure)));
  }

  private Future<Void> appendAll(long id, InputStream in) {
    AtomicLong position = new AtomicLong();
    return Async.repeat(
        () ->
            disk.call(() -> nextChunk(in))
                .compose(
                    bytes ->
                        bytes.length == 0
                            ? Future.succeededFuture(false)
                            : database
                                .query(
                                    APPEND,
                                    Tuple.of(
                                        id, position.getAndAdd(bytes.length), Buffer.buffer(bytes)))
                                .map(true)));
  }

  private byte[] nextChunk(InputStream in) throws IOException {
    byte[] chunk = in.readNBytes(CHUNK);
    // It is written to the log and to the table.
    serverFolder.ifPresent(folder -> Headroom.require(folder, 2L * chunk.length));
    return chunk;
  }

  private static Future<Void> settle(Throwable failure) {
    String state = failure instanceof PgException error ? error.getSqlState() : null;
    if (UNIQUE_VIOLATION.equals(state)) {
      // An equal blob was finished first.
      return Future.succeededFuture();
    }
    return Future.failedFuture(FOREIGN_KEY_VIOLATION.equals(state) ? swept() : failure);
  }

  private static Problem swept() {
    return new Problem(ErrorCode.DEPENDENCY_UNAVAILABLE, "Storing the file took too long.");
  }

  @Override
  Future<Piece> fetch(String hash, long offset, long limit) {
    return database
        .queryOne(FETCH, Tuple.of(hash, offset, (int) Math.min(limit, CHUNK)))
        .map(found -> found.orElseThrow(RemoteBlobStore::missing))
        .map(
            row ->
                new Piece(
                    Objects.requireNonNullElseGet(row.getBuffer(1), Buffer::buffer),
                    row.getLong(0)));
  }

  @Override
  public Future<Void> delete(String hash) {
    return remove(DELETE, Tuple.of(hash));
  }

  /** In the lock's own transaction, so that it cannot happen once the lock is gone. */
  @Override
  public Future<Void> delete(String hash, SqlConnection locked) {
    return locked.preparedQuery(DELETE).execute(Tuple.of(hash)).mapEmpty();
  }

  private Future<Void> discard(long id) {
    return remove(DISCARD, Tuple.of(id));
  }

  /** In a transaction for its longer deadline: a large blob has many chunks. */
  private Future<Void> remove(String statement, Tuple arguments) {
    return database.transaction(sql -> sql.preparedQuery(statement).execute(arguments)).mapEmpty();
  }

  @Override
  public Future<Void> sweep() {
    return database
        .query(ABANDONED, Tuple.of(grace.toMillis(), SWEEP_BATCH))
        .compose(rows -> Async.each(rows, row -> discard(row.getLong(0))));
  }

  @Override
  public Future<Void> check() {
    return database.check();
  }
}
