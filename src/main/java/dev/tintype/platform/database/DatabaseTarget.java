package dev.tintype.platform.database;

import io.netty.channel.Channel;
import io.netty.channel.socket.nio.NioChannelOption;
import io.vertx.core.net.SocketAddress;
import io.vertx.pgclient.PgConnectOptions;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jdk.net.ExtendedSocketOptions;

/**
 * The client's options, and all that a URL says beyond them. Only {@link Database} honours that
 * rest, so hand this on as it is: a copy loses it.
 */
final class DatabaseTarget extends PgConnectOptions {
  private static final Duration DEFAULT_TIMEOUT = Duration.ofSeconds(5);
  private static final Duration DEFAULT_TCP_TIMEOUT = Duration.ofSeconds(2);

  /**
   * @param name what the certificate must show
   * @param address where to connect: a name, a numeric address or a socket's folder
   */
  record Host(String name, String address, int port) {
    boolean isSocket() {
      return address.startsWith("/");
    }

    SocketAddress socketAddress() {
      return isSocket()
          ? SocketAddress.domainSocketAddress(address + "/.s.PGSQL." + port)
          : SocketAddress.inetSocketAddress(port, address);
    }

    @Override
    public String toString() {
      return (name.contains(":") && !isSocket() ? "[" + name + "]" : name) + ":" + port;
    }
  }

  /** Zero leaves the system's value. */
  record Keepalive(boolean on, int idleSeconds, int intervalSeconds, int count) {
    void applyTo(Channel channel) {
      Map.of(
              ExtendedSocketOptions.TCP_KEEPIDLE, idleSeconds,
              ExtendedSocketOptions.TCP_KEEPINTERVAL, intervalSeconds,
              ExtendedSocketOptions.TCP_KEEPCOUNT, count)
          .forEach(
              (option, value) -> {
                if (on && value > 0) {
                  channel.config().setOption(NioChannelOption.of(option), value);
                }
              });
    }
  }

  /** Which servers will do. */
  enum Role {
    ANY,
    PREFER_WRITABLE,
    WRITABLE,
    PRIMARY
  }

  final List<Host> hosts;
  final Role role;
  final DatabaseTls tls;
  final LoginRules login;
  final Keepalive keepalive;
  final boolean behindPooler;
  final List<String> warnings;
  private final Duration timeout;
  private volatile Host lastGood;

  /**
   * @param timeout for each host, or zero for the defaults
   */
  DatabaseTarget(
      PgConnectOptions session,
      List<Host> hosts,
      Role role,
      DatabaseTls tls,
      LoginRules login,
      Duration timeout,
      Keepalive keepalive,
      boolean behindPooler,
      List<String> warnings) {
    super(session);
    this.hosts = List.copyOf(hosts);
    this.role = role;
    this.tls = tls;
    this.login = login;
    this.timeout = timeout;
    this.keepalive = keepalive;
    this.behindPooler = behindPooler;
    this.warnings = warnings;
    lastGood = hosts.getFirst();
    setHost(lastGood.address());
    setPort(lastGood.port());
    setSslMode(tls.mode());
    setChannelBinding(login.binding());
  }

  /** Plain options are those of a server on this machine, without TLS. */
  static DatabaseTarget of(PgConnectOptions server) {
    if (server instanceof DatabaseTarget target) {
      return target;
    }
    if (server.getSslMode() != DatabaseTls.OFF.mode()) {
      throw new IllegalArgumentException("TLS settings must come from DatabaseUrl, uncopied");
    }
    return new DatabaseTarget(
        server,
        List.of(new Host(server.getHost(), server.getHost(), server.getPort())),
        Role.ANY,
        DatabaseTls.OFF,
        LoginRules.ANY,
        Duration.ZERO,
        new Keepalive(true, 0, 0, 0),
        false,
        List.of());
  }

  /** The last good host leads, or every connection would first wait for a dead one before it. */
  List<Host> hostsInOrder() {
    return Stream.concat(Stream.of(lastGood), hosts.stream()).distinct().toList();
  }

  void noteGood(Host host) {
    lastGood = host;
  }

  Duration tcpTimeout() {
    return timeout.isZero() ? DEFAULT_TCP_TIMEOUT : timeout;
  }

  /** For everything from the name's lookup to the login. */
  Duration hostTimeout() {
    return timeout.isZero() ? DEFAULT_TIMEOUT : timeout;
  }

  /** How long the URL allows for opening a connection, or zero if it leaves that to Tintype. */
  Duration patience() {
    return timeout.isZero() && hosts.size() == 1
        ? Duration.ZERO
        : hostTimeout().multipliedBy(hosts.size()).plusSeconds(1);
  }
}
