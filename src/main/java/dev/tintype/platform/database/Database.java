package dev.tintype.platform.database;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.platform.work.Latency;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Timer;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.PgException;
import io.vertx.sqlclient.Row;
import io.vertx.sqlclient.RowSet;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.Transaction;
import io.vertx.sqlclient.Tuple;
import java.time.Duration;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;

/** The connection pool. Every use has a deadline, and fails with a {@link Problem} fit to send. */
public final class Database {
  private static final Duration QUERY_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration TRANSACTION_TIMEOUT = Duration.ofSeconds(30);

  /**
   * Shorter, since a false alarm fails nobody, and until it sounds others get silent connections.
   */
  private static final Duration PROBE_TIMEOUT = Duration.ofMillis(2500);

  static final String READ_ONLY = "25006";

  /** Longer than any pause that a live transaction makes, which is one call to storage. */
  private static final Duration IDLE_TIMEOUT = Duration.ofSeconds(8);

  private final Vertx vertx;
  private final PgConnectOptions server;
  private final RenewingPool pools;
  private final AtomicInteger inUse = new AtomicInteger();
  private final AtomicInteger waiting = new AtomicInteger();
  private final Timer acquireTime;
  private volatile BooleanSupplier refusing = () -> false;

  public Database(Vertx vertx, PgConnectOptions server, int poolSize, MeterRegistry registry) {
    this.vertx = vertx;
    this.server = server;
    pools =
        new RenewingPool(
            vertx,
            () -> new ConnectionPool(vertx, server, poolSize),
            pool -> pool.fromEachUser(() -> probe(pool)));
    gauge("tintype.db.connections.open", "Open connections", pools::open, registry);
    gauge("tintype.db.connections.active", "Connections in use", inUse::get, registry);
    gauge("tintype.db.connections.max", "The pool's size", () -> poolSize, registry);
    gauge("tintype.db.waiting", "Requests waiting for a connection", waiting::get, registry);
    acquireTime = Latency.timer("tintype.db.acquire", "Wait for a connection").register(registry);
  }

  private static void gauge(
      String name, String help, Supplier<Number> value, MeterRegistry registry) {
    Gauge.builder(name, value).description(help).register(registry);
  }

  /** For work that is better skipped than kept waiting: it fails at once while this holds. */
  public void refuseWhile(BooleanSupplier unreachable) {
    refusing = unreachable;
  }

  public Future<RowSet<Row>> query(String sql, Tuple arguments) {
    return QuerySpans.query(
        sql,
        () -> use(QUERY_TIMEOUT, connection -> connection.preparedQuery(sql).execute(arguments)));
  }

  public Future<Optional<Row>> queryOne(String sql, Tuple arguments) {
    return query(sql, arguments).map(rows -> rows.stream().findFirst());
  }

  /** Commits if the work succeeds, and rolls back if it fails. */
  public <T> Future<T> transaction(Function<SqlConnection, Future<T>> work) {
    return QuerySpans.transaction(() -> transaction(TRANSACTION_TIMEOUT, QUERY_TIMEOUT, work));
  }

  <T> Future<T> transaction(
      Duration timeout, Duration lockTimeout, Function<SqlConnection, Future<T>> work) {
    // The server ends a transaction whose client has gone silent, and so frees its locks. The
    // limits are local to the transaction, as a pooler needs. The last came with PostgreSQL 17.
    String limits =
        String.format(
            Locale.ROOT,
            """
      set local idle_in_transaction_session_timeout = %1$d;
      set local lock_timeout = %2$d;
      set local statement_timeout = %3$d;
      select set_config('transaction_timeout', '%3$d', true)
      where current_setting('transaction_timeout', true) is not null
      """,
            IDLE_TIMEOUT.toMillis(),
            lockTimeout.toMillis(),
            timeout.toMillis());
    return use(
        timeout,
        connection ->
            promptly(connection.begin())
                .compose(
                    transaction ->
                        promptly(connection.query(limits).execute())
                            .compose(_ -> work.apply(connection))
                            .compose(
                                value -> transaction.commit().map(value),
                                failure -> rollBack(transaction, failure))));
  }

  private static <T> Future<T> rollBack(Transaction transaction, Throwable failure) {
    // A connection that ran out of time is closed instead, which rolls back too.
    return failure instanceof TimeoutException
        ? Future.failedFuture(failure)
        : transaction.rollback().transform(_ -> Future.failedFuture(failure));
  }

  private static <T> Future<T> promptly(Future<T> answer) {
    return answer.timeout(QUERY_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
  }

  private <T> Future<T> use(Duration timeout, Function<SqlConnection, Future<T>> work) {
    if (refusing.getAsBoolean()) {
      return Future.failedFuture(unavailable(new TimeoutException("it is known to be down")));
    }
    long start = System.nanoTime();
    ConnectionPool pool = pools.current();
    waiting.incrementAndGet();
    return pool.acquire()
        .andThen(
            _ -> {
              waiting.decrementAndGet();
              acquireTime.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
            })
        .recover(failure -> Future.failedFuture(unavailable(failure)))
        .compose(
            connection -> {
              inUse.incrementAndGet();
              return pool.use(connection, timeout, work).andThen(_ -> inUse.decrementAndGet());
            })
        .recover(
            failure -> {
              distrustIfServerChanged(pool, failure);
              return Future.failedFuture(explain(failure));
            });
  }

  private static Future<Void> probe(ConnectionPool pool) {
    return pool.acquire()
        .compose(connection -> pool.use(connection, PROBE_TIMEOUT, Database::requireWritable))
        .onFailure(failure -> distrustIfServerChanged(pool, failure));
  }

  /**
   * A demoted server keeps its connections, while new ones may reach its successor. Named
   * statements go astray when a pooler has taken the server's address.
   */
  private static void distrustIfServerChanged(ConnectionPool pool, Throwable failure) {
    if (failure instanceof PgException error
        && String.valueOf(error.getSqlState()).matches(READ_ONLY + "|26000|42P05")) {
      pool.distrust();
    }
  }

  private static Future<Void> requireWritable(SqlConnection connection) {
    return connection
        .query("select current_setting('transaction_read_only')::boolean")
        .execute()
        .compose(
            rows ->
                rows.iterator().next().getBoolean(0)
                    ? Future.failedFuture(
                        new PgException("the server is read-only", "ERROR", READ_ONLY, null))
                    : Future.succeededFuture());
  }

  private static Throwable explain(Throwable failure) {
    if (failure instanceof Problem) {
      return failure;
    }
    if (failure instanceof PgException error) {
      String state = String.valueOf(error.getSqlState());
      if (state.equals("53100")) {
        return new Problem(ErrorCode.STORAGE_FULL, "The database has no space left.", failure);
      }
      // Connection, rollback, resource, operator and system errors, a read-only server, and
      // the limits on waiting for a lock and on a transaction.
      return state.matches("(08|40|53|57|58)...|25006|55P03|25P0[34]")
          ? unavailable(failure)
          : failure;
    }
    return unavailable(failure);
  }

  private static Problem unavailable(Throwable cause) {
    return new Problem(ErrorCode.DEPENDENCY_UNAVAILABLE, "The database does not answer.", cause);
  }

  /**
   * Lends a connection that never queues behind requests, and closes it when the work ends, even if
   * it has gone silent. The work sets its own deadlines.
   */
  public Future<Void> withSession(Function<PgConnection, Future<Void>> work) {
    ConnectionPool own = new ConnectionPool(vertx, server, 1);
    return own.acquirePatiently().map(PgConnection::cast).compose(work).andThen(_ -> own.close());
  }

  /** Succeeds if the server answers and takes writes. */
  public Future<Void> check() {
    return use(QUERY_TIMEOUT, Database::requireWritable);
  }

  public Future<Void> close() {
    return pools.close();
  }
}
