package dev.tintype.images.remote;

import dev.tintype.TestPostgres;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.net.NetClient;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A proxy that answers plain requests itself, and tunnels to one port on loopback. */
final class MockProxy implements AutoCloseable {
  /** The address that it claims not to reach. */
  static final String DEAD = "127.0.0.2";

  /** Each request's method and target, and for a GET its Host. */
  final List<String> seen = new CopyOnWriteArrayList<>();

  private final NetClient client = TestPostgres.VERTX.createNetClient();
  private final String authorization;
  private final byte[] file;
  private final int tunnelPort;
  private final HttpServer server;

  MockProxy(String authorization, byte[] file, int tunnelPort) {
    this.authorization = authorization;
    this.file = file;
    this.tunnelPort = tunnelPort;
    this.server =
        TestPostgres.VERTX
            .createHttpServer()
            .requestHandler(this::answer)
            .listen(0, "127.0.0.1")
            .await();
  }

  String address() {
    return "127.0.0.1:" + server.actualPort();
  }

  private void answer(HttpServerRequest request) {
    boolean tunnel = request.method().equals(HttpMethod.CONNECT);
    seen.add(
        request.method() + " " + request.uri() + (tunnel ? "" : " " + request.getHeader("Host")));
    if (!request.headers().getAll("Proxy-Authorization").equals(List.of(authorization))) {
      request.response().setStatusCode(407).end();
    } else if (request.uri().contains(DEAD)) {
      request.response().setStatusCode(503).end();
    } else if (tunnel) {
      request.pause();
      client
          .connect(tunnelPort, "127.0.0.1")
          .onSuccess(
              far ->
                  request
                      .toNetSocket()
                      .onSuccess(
                          near -> {
                            near.pipeTo(far);
                            far.pipeTo(near);
                          }));
    } else {
      request.response().end(Buffer.buffer(file));
    }
  }

  @Override
  public void close() {
    client.close().await();
    server.close().await();
  }
}
