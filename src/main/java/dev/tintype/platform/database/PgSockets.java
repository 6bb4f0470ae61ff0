package dev.tintype.platform.database;

import dev.tintype.platform.database.ConnectFailure.Kind;
import dev.tintype.platform.database.DatabaseTarget.Host;
import dev.tintype.platform.database.DatabaseTarget.Role;
import dev.tintype.platform.work.Async;
import io.netty.channel.Channel;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.internal.ContextInternal;
import io.vertx.core.internal.VertxInternal;
import io.vertx.core.internal.net.NetSocketInternal;
import io.vertx.core.net.NetClientOptions;
import io.vertx.pgclient.PgConnectOptions;
import io.vertx.pgclient.SslMode;
import io.vertx.pgclient.impl.PgConnectionFactory;
import io.vertx.pgclient.impl.PgConnectionImpl;
import io.vertx.pgclient.impl.PgSocketConnection;
import io.vertx.sqlclient.spi.connection.Connection;
import io.vertx.sqlclient.spi.protocol.InitCommand;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Opens connections as libpq does: host by host, each with a deadline, TLS, a guarded login and a
 * check of the server's role. The client has no hook between these steps, so this class alone
 * reaches into it. Closing it closes every socket that it opened.
 */
final class PgSockets extends PgConnectionFactory {
  private static final int CANCEL_REQUEST = 80_877_102;
  private static final String CODEC = "codec";

  private final DatabaseTarget target;

  /** A connection knows its host only by its options. */
  private final IdentityHashMap<PgConnectOptions, Host> hosts = new IdentityHashMap<>();

  private final Map<Host, PgConnectOptions> sessions = new HashMap<>();

  PgSockets(Vertx vertx, DatabaseTarget target, PgConnectOptions session) {
    super(
        (VertxInternal) vertx,
        new NetClientOptions()
            .setConnectTimeout((int) target.tcpTimeout().toMillis())
            .setTcpKeepAlive(target.keepalive.on()));
    this.target = target;
    for (Host host : target.hosts) {
      PgConnectOptions options =
          new PgConnectOptions(session).setHost(host.address()).setPort(host.port());
      hosts.put(options, host);
      sessions.put(host, options);
    }
  }

  @Override
  protected Future<Connection> doConnectInternal(PgConnectOptions unused, ContextInternal context) {
    return firstOf(target.hostsInOrder(), new ArrayList<>(), context);
  }

  private Future<Connection> firstOf(
      List<Host> order, List<ConnectFailure> failures, ContextInternal context) {
    if (failures.size() < order.size()) {
      Host host = order.get(failures.size());
      return open(host, target.role, context)
          .onSuccess(_ -> target.noteGood(host))
          .recover(
              failure -> {
                failures.add(ConnectFailure.of(failure).at(host));
                return firstOf(order, failures, context);
              });
    }
    int readOnly = failures.stream().map(ConnectFailure::kind).toList().indexOf(Kind.WRONG_ROLE);
    return target.role == Role.PREFER_WRITABLE && readOnly >= 0
        ? open(order.get(readOnly), Role.ANY, context)
        : context.failedFuture(ConnectFailure.join(failures));
  }

  private Future<Connection> open(Host host, Role role, ContextInternal context) {
    return new Attempt<Connection>(host, context)
        .run(attempt -> attempt.logIn().compose(open -> requireRole(open, role, context)));
  }

  private Future<Connection> requireRole(Connection open, Role role, ContextInternal context) {
    if (role == Role.ANY) {
      return Future.succeededFuture(open);
    }
    boolean primary = role == Role.PRIMARY;
    return new PgConnectionImpl(this, context, open)
        .query(
            primary
                ? "select pg_catalog.pg_is_in_recovery()"
                : "select pg_catalog.current_setting('transaction_read_only')::boolean")
        .execute()
        .map(
            rows -> {
              if (rows.iterator().next().getBoolean(0)) {
                throw new ConnectFailure(
                    Kind.WRONG_ROLE, "the server is " + (primary ? "a standby" : "read-only"));
              }
              return open;
            });
  }

  /** Waits for the server to hang up, since a pooler drops the request of a client that left. */
  @Override
  public Future<Void> cancelRequest(PgConnectOptions options, int processId, int secretKey) {
    Buffer request =
        Buffer.buffer()
            .appendInt(16)
            .appendInt(CANCEL_REQUEST)
            .appendInt(processId)
            .appendInt(secretKey);
    ContextInternal context = vertx.getOrCreateContext();
    Promise<Void> closed = context.promise();
    return new Attempt<Void>(Objects.requireNonNull(hosts.get(options)), context)
        .run(
            attempt ->
                attempt
                    .connect(attempt.startsWithTls())
                    .compose(socket -> socket.closeHandler(closed::tryComplete).write(request))
                    .compose(_ -> closed.future()));
  }

  private static Channel channel(NetSocketInternal socket) {
    return socket.channelHandlerContext().channel();
  }

  /** One try at one host. If it fails or runs out of time, it leaves no socket open. */
  private final class Attempt<T> {
    private final Host host;
    private final ContextInternal context;
    private final Promise<T> outcome;
    private @Nullable Channel current;
    private boolean tlsDeclined;

    Attempt(Host host, ContextInternal context) {
      this.host = host;
      this.context = context;
      outcome = context.promise();
    }

    Future<T> run(Function<Attempt<T>, Future<T>> work) {
      String late = "no answer within " + target.hostTimeout().toSeconds() + " s";
      long timer =
          context.setTimer(
              target.hostTimeout().toMillis(),
              _ -> outcome.tryFail(new ConnectFailure(Kind.UNREACHABLE, late)));
      Async.attempt(() -> work.apply(this)).onComplete(outcome::tryComplete, outcome::tryFail);
      return outcome
          .future()
          .andThen(
              result -> {
                vertx.cancelTimer(timer);
                if (result.failed()) {
                  hangUp();
                }
              });
    }

    private void hangUp() {
      if (current != null) {
        var _ = current.close();
      }
    }

    boolean startsWithTls() {
      SslMode mode = target.tls.mode();
      return !host.isSocket()
          && mode != SslMode.DISABLE
          && (mode != SslMode.ALLOW || target.login.mustBind());
    }

    private boolean mustEncrypt() {
      return target.tls.isRequired() || target.login.mustBind();
    }

    /** With {@code allow} and {@code prefer}, a server that says no is tried the other way too. */
    Future<Connection> logIn() {
      boolean tls = startsWithTls();
      boolean eitherWay =
          !host.isSocket() && !mustEncrypt() && target.tls.mode() != SslMode.DISABLE;
      return logIn(tls)
          .recover(
              failure -> {
                ConnectFailure first = ConnectFailure.of(failure);
                if (!eitherWay || tlsDeclined || current == null || first.kind() == Kind.UNSAFE) {
                  return Future.failedFuture(first);
                }
                hangUp();
                return logIn(!tls)
                    .recover(
                        second ->
                            Future.failedFuture(
                                ConnectFailure.join(List.of(first, ConnectFailure.of(second)))));
              });
    }

    private Future<Connection> logIn(boolean tls) {
      return connect(tls).compose(this::startSession);
    }

    Future<NetSocketInternal> connect(boolean tls) {
      if (outcome.future().isComplete()) {
        return context.failedFuture("given up");
      }
      return client
          .connect(host.socketAddress())
          .compose(
              opened -> {
                NetSocketInternal socket = (NetSocketInternal) opened;
                current = channel(socket);
                if (outcome.future().isComplete()) {
                  hangUp();
                  return context.failedFuture("given up");
                }
                if (!host.isSocket()) {
                  target.keepalive.applyTo(channel(socket));
                }
                return tls ? encrypt(socket).map(socket) : Future.succeededFuture(socket);
              });
    }

    private Future<Void> encrypt(NetSocketInternal socket) {
      return new TlsStart(context, socket, channel(socket), target.tls, host)
          .run()
          .map(
              encrypted -> {
                tlsDeclined = !encrypted;
                if (tlsDeclined && mustEncrypt()) {
                  throw new ConnectFailure(
                      Kind.UNSAFE,
                      "the server does not offer SSL, which sslmode or channel_binding requires;"
                          + " turn it on there, or use sslmode=disable on a network you trust");
                }
                return encrypted;
              })
          .mapEmpty();
    }

    private Future<Connection> startSession(NetSocketInternal socket) {
      PgConnectOptions options = Objects.requireNonNull(sessions.get(host));
      PgSocketConnection connection =
          new PgSocketConnection(
              socket,
              null,
              options,
              options.getCachePreparedStatements(),
              options.getPreparedStatementCacheMaxSize(),
              options.getPreparedStatementCacheSqlFilter(),
              options.getPipeliningLimit(),
              true,
              context);
      connection.init();
      Promise<Connection> ready = context.promise();
      new LoginGuard(target.login, socket.isSsl(), ready::tryFail)
          .surround(channel(socket).pipeline(), CODEC);
      connection.schedule(
          new InitCommand(
              connection,
              options.getUser(),
              options.getPassword(),
              options.getDatabase(),
              options.getProperties()),
          (open, failure) -> {
            if (failure == null) {
              ready.tryComplete(open);
            } else {
              ready.tryFail(failure);
            }
          });
      return ready.future();
    }
  }
}
