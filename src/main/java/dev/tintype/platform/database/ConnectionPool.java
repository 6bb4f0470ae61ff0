package dev.tintype.platform.database;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.tintype.platform.work.Async;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.net.NetClientOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.PgConnection;
import io.vertx.pgclient.spi.PgDriver;
import io.vertx.sqlclient.Pool;
import io.vertx.sqlclient.PoolOptions;
import io.vertx.sqlclient.SqlConnection;
import io.vertx.sqlclient.spi.connection.ConnectionFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One of the client's pools, and whether it is still to be trusted. The client cannot close a
 * single connection that is silent or still opening, and its pool waits for such a one when it
 * closes. Closing the factory that opened them closes all the sockets.
 */
final class ConnectionPool {
  private static final Logger LOG = LoggerFactory.getLogger(ConnectionPool.class);
  private static final Duration ACQUIRE_TIMEOUT = Duration.ofSeconds(2);
  private static final Duration STUCK_AFTER = Duration.ofSeconds(3);
  private static final Duration CANCEL_TIMEOUT = Duration.ofSeconds(1);
  private static final Duration FAREWELL_TIMEOUT = Duration.ofMillis(500);
  private static final int MAX_WAITING = 4096;
  private static final int MAX_CONTEXTS = 256;

  private final Vertx vertx;
  private final ConnectionFactory<PgConnectOptions> sockets;
  private final Pool pool;
  private final Duration patience;
  private final AtomicInteger users = new AtomicInteger();
  private final Map<Thread, Context> contexts = new ConcurrentHashMap<>();
  private volatile boolean suspect;
  private volatile Route route;

  private enum Route {
    UNKNOWN,
    DIRECT,
    THROUGH_POOLER
  }

  private static final class OneFactoryDriver extends PgDriver {
    private final ConnectionFactory<PgConnectOptions> factory;

    OneFactoryDriver(ConnectionFactory<PgConnectOptions> factory) {
      this.factory = factory;
    }

    @Override
    public ConnectionFactory<PgConnectOptions> createConnectionFactory(
        Vertx vertx, NetClientOptions transport) {
      return factory;
    }
  }

  ConnectionPool(Vertx vertx, PgConnectOptions server, int size) {
    this.vertx = vertx;
    DatabaseTarget target = DatabaseTarget.of(server);
    patience = target.patience();
    route = target.behindPooler ? Route.THROUGH_POOLER : Route.UNKNOWN;
    PgConnectOptions options = new PgConnectOptions(target);
    // A pooler may give each transaction another session, which lacks the named statements. So
    // they are kept only on a direct route. Others are unnamed, and parsed with each execution.
    options.setCachePreparedStatements(true);
    options.setPreparedStatementCacheSqlFilter(_ -> route == Route.DIRECT);
    // PgBouncer refuses this parameter, and PostgreSQL's default loses no digits either.
    Map<String, String> parameters = new HashMap<>(options.getProperties());
    parameters.remove("extra_float_digits");
    options.setProperties(parameters);
    sockets = new PgSockets(vertx, target, options);
    pool =
        new OneFactoryDriver(sockets)
            .createPool(
                vertx,
                () -> Future.succeededFuture(options),
                new PoolOptions().setMaxSize(size).setMaxWaitQueueSize(MAX_WAITING),
                new NetClientOptions(),
                null);
  }

  /** Hand the connection to {@link #use}. */
  Future<SqlConnection> acquire() {
    return acquire(ACQUIRE_TIMEOUT);
  }

  /** For work that no request waits for: it takes as long as the URL allows. */
  Future<SqlConnection> acquirePatiently() {
    return acquire(patience.isZero() ? ACQUIRE_TIMEOUT : patience);
  }

  private Future<SqlConnection> acquire(Duration timeout) {
    users.incrementAndGet();
    if (contexts.size() < MAX_CONTEXTS) {
      contexts.computeIfAbsent(Thread.currentThread(), _ -> vertx.getOrCreateContext());
    }
    Future<SqlConnection> opening = Async.attempt(pool::getConnection);
    return opening
        .timeout(timeout.toMillis(), MILLISECONDS)
        // Without a handler, the client prints to standard error, outside the log's format.
        .map(connection -> connection.exceptionHandler(e -> LOG.debug("A connection broke", e)))
        .onFailure(
            _ -> {
              users.decrementAndGet();
              watch(opening);
            });
  }

  /**
   * A queue that is merely long soon gets to a waiter that has left. A silent server never does.
   */
  private void watch(Future<SqlConnection> opening) {
    opening.onSuccess(SqlConnection::close);
    if (!opening.isComplete()) {
      vertx.setTimer(
          Math.max(STUCK_AFTER.toMillis(), patience.toMillis()),
          _ -> {
            if (!opening.isComplete()) {
              distrust();
            }
          });
    }
  }

  /** Gives the connection back after the work, unless that ran out of time. */
  <T> Future<T> use(
      SqlConnection connection, Duration timeout, Function<SqlConnection, Future<T>> work) {
    return Async.attempt(() -> learnRoute(connection).compose(_ -> work.apply(connection)))
        .timeout(timeout.toMillis(), MILLISECONDS)
        .andThen(
            outcome -> {
              if (outcome.cause() instanceof TimeoutException) {
                abandon(connection);
              } else {
                connection.close();
                users.decrementAndGet();
              }
            });
  }

  /** A pooler greets its client with a process id of its own making. */
  private Future<?> learnRoute(SqlConnection connection) {
    if (route != Route.UNKNOWN) {
      return Future.succeededFuture();
    }
    int greeted = PgConnection.cast(connection).processId();
    return connection
        .query("select pg_backend_pid()")
        .execute()
        .map(rows -> rows.iterator().next().getInteger(0) == greeted)
        .map(direct -> route = direct ? Route.DIRECT : Route.THROUGH_POOLER);
  }

  /**
   * The connection is never lent again, so neither a late statement nor the cancellation can meet
   * another user's. Without the cancellation, a server would go on working for a closed socket.
   */
  private void abandon(SqlConnection connection) {
    if (route != Route.DIRECT && !suspect) {
      LOG.warn(
          "The database did not answer in time. If it is behind a pooler in session mode, that needs"
              + " TINTYPE_DATABASE_POOL_SIZE + 8 server connections for each replica");
    }
    distrust();
    Async.attempt(() -> PgConnection.cast(connection).cancelRequest())
        .timeout(CANCEL_TIMEOUT.toMillis(), MILLISECONDS)
        .onComplete(_ -> users.decrementAndGet());
  }

  /**
   * Runs a check from each thread that has used the pool, in turn. The pool would rather open a
   * connection than lend one of another event loop, so a single check would never meet those.
   */
  Future<Void> fromEachUser(Supplier<Future<Void>> check) {
    return Async.each(
        List.copyOf(contexts.values()),
        context ->
            Future.<Void>future(
                done -> context.runOnContext(_ -> Async.attempt(check).onComplete(done))));
  }

  void distrust() {
    suspect = true;
  }

  boolean isSuspect() {
    return suspect;
  }

  boolean isUnused() {
    return users.get() == 0;
  }

  int open() {
    return pool.size();
  }

  Future<Void> close() {
    return pool.close()
        .timeout(FAREWELL_TIMEOUT.toMillis(), MILLISECONDS)
        .transform(_ -> sockets.close());
  }
}
