package dev.tintype.platform.database;

import dev.tintype.platform.database.ConnectFailure.Kind;
import io.netty.channel.Channel;
import io.netty.handler.ssl.SslHandler;
import io.vertx.core.Context;
import io.vertx.core.Future;
import io.vertx.core.Promise;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.net.NetSocket;
import javax.net.ssl.SSLEngine;

/** Turns a new socket to a server into an encrypted one. The caller sets the deadline. */
record TlsStart(
    Context context, NetSocket socket, Channel channel, DatabaseTls tls, DatabaseTarget.Host host) {
  private static final int SSL_REQUEST = 80_877_103;

  /** Gives false if the server has no TLS, and the socket is then still good for plain text. */
  Future<Boolean> run() {
    // The steps below report their own failures.
    socket.exceptionHandler(_ -> {});
    return (tls.direct() ? Future.succeededFuture(true) : ask())
        .compose(
            willing ->
                willing
                    ? context
                        .executeBlocking(() -> tls.engineFor(host), false)
                        .compose(this::shakeHands)
                    : Future.succeededFuture(false));
  }

  private Future<Boolean> ask() {
    Promise<Buffer> answer = Promise.promise();
    // Whatever else comes before the handshake is dropped here, and never reaches the client.
    socket.handler(answer::tryComplete);
    socket.closeHandler(_ -> answer.tryFail("the server closed the connection"));
    socket.write(Buffer.buffer().appendInt(8).appendInt(SSL_REQUEST)).onFailure(answer::tryFail);
    return answer
        .future()
        .map(
            bytes -> {
              if (bytes.length() != 1 || (bytes.getByte(0) != 'S' && bytes.getByte(0) != 'N')) {
                throw new ConnectFailure(Kind.UNREACHABLE, "no valid answer to the SSL request");
              }
              return bytes.getByte(0) == 'S';
            });
  }

  private Future<Boolean> shakeHands(SSLEngine engine) {
    if (!channel.isActive()) {
      return Future.failedFuture("the server closed the connection");
    }
    SslHandler handler = new SslHandler(engine);
    handler.setHandshakeTimeoutMillis(0);
    Promise<Boolean> done = Promise.promise();
    var _ =
        handler
            .handshakeFuture()
            .addListener(shaken -> context.runOnContext(_ -> done.complete(true, shaken.cause())));
    channel.pipeline().addFirst("ssl", handler);
    return done.future().map(_ -> check(engine));
  }

  private boolean check(SSLEngine engine) {
    if (tls.direct() && !DatabaseTls.ALPN.equals(engine.getApplicationProtocol())) {
      throw new ConnectFailure(
          Kind.UNSAFE, "sslnegotiation=direct needs PostgreSQL 17 or later; remove it");
    }
    if (tls.mustPresent() && engine.getSession().getLocalCertificates() == null) {
      throw new ConnectFailure(
          Kind.UNSAFE, "sslcertmode=require, but the server did not ask for this certificate");
    }
    return true;
  }
}
