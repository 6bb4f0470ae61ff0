package dev.tintype.platform.storage;

import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerRequest;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.ToIntFunction;

/** Stands on loopback before the tests' S3 server, and refuses the writes that a test picks. */
public final class FussyS3 implements AutoCloseable {
  private final HttpClient client = TestPostgres.VERTX.createHttpClient();
  private final List<MultiMap> writes = new CopyOnWriteArrayList<>();
  private final HttpServer server =
      TestPostgres.VERTX
          .createHttpServer()
          .requestHandler(this::receive)
          .listen(0, "127.0.0.1")
          .await();
  private volatile ToIntFunction<MultiMap> verdict = _ -> 0;

  /** The verdict on a write's headers is a status to refuse it with, or 0 to pass it on. */
  public FussyS3 judging(ToIntFunction<MultiMap> verdict) {
    this.verdict = verdict;
    return this;
  }

  public String setting() {
    return "AWS_ENDPOINT_URL_S3=http://127.0.0.1:" + server.actualPort();
  }

  /** The headers of the writes that were passed on. */
  public List<MultiMap> writes() {
    return writes;
  }

  private void receive(HttpServerRequest request) {
    if (request.headers().contains("Expect")) {
      request.response().writeContinue();
    }
    request.body().onSuccess(body -> answer(request, body));
  }

  private void answer(HttpServerRequest request, Buffer body) {
    if (request.method() == HttpMethod.PUT) {
      int status = verdict.applyAsInt(request.headers());
      if (status != 0) {
        request.response().setStatusCode(status).end("<Error><Code>Refused</Code></Error>");
        return;
      }
      writes.add(request.headers());
    }
    client
        .request(request.method(), TestS3.shared().port(), "127.0.0.1", request.uri())
        .compose(
            onward -> {
              onward.headers().setAll(request.headers()).remove("Expect");
              return onward.send(body);
            })
        .compose(
            reply -> {
              request
                  .response()
                  .setStatusCode(reply.statusCode())
                  .headers()
                  .setAll(reply.headers());
              return request.response().send(reply);
            });
  }

  @Override
  public void close() {
    server.close().await();
    client.close().await();
  }
}
