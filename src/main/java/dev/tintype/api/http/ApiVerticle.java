package dev.tintype.api.http;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import io.netty.handler.codec.http.TooLongHttpHeaderException;
import io.netty.handler.codec.http.TooLongHttpLineException;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.http.Http2Settings;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import java.util.Optional;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The API's server on one event loop. All instances share a port. */
public final class ApiVerticle extends VerticleBase {
  private static final Logger LOG = LoggerFactory.getLogger(ApiVerticle.class);
  private static final int MAX_URL = 32 * 1024;
  private static final int MAX_HEADERS = 16 * 1024;

  /** Vert.x queues up to 16 chunks of a paused request, so this sets an upload's share of heap. */
  private static final int CHUNK = 32 * 1024;

  private static final int STREAM_WINDOW = 512 * 1024;
  private static final int CONNECTION_WINDOW = 8 * STREAM_WINDOW;

  /** Left to itself, the kernel keeps up to 4 MB for each reader, out of the container's memory. */
  private static final int SEND_BUFFER = 128 * 1024;

  private static final int MAX_STREAMS = 100;
  private static final int MAX_RESETS = 200;
  private static final int RESET_WINDOW_SECONDS = 30;

  private final ServerSettings settings;
  private final ApiRouter router;
  private final Consumer<HttpServer> listening;

  public ApiVerticle(ServerSettings settings, ApiRouter router, Consumer<HttpServer> listening) {
    this.settings = settings;
    this.router = router;
    this.listening = listening;
  }

  @Override
  public Future<?> start() {
    HttpServerOptions options =
        new HttpServerOptions()
            .setMaxInitialLineLength(MAX_URL)
            .setMaxHeaderSize(MAX_HEADERS)
            .setMaxChunkSize(CHUNK)
            .setSendBufferSize(SEND_BUFFER)
            .setHttp2RstFloodMaxRstFramePerWindow(MAX_RESETS)
            .setHttp2RstFloodWindowDuration(RESET_WINDOW_SECONDS)
            // There are no WebSockets, and their handler would look at every request.
            .setPerFrameWebSocketCompressionSupported(false)
            .setPerMessageWebSocketCompressionSupported(false)
            .setHttp2ClearTextEnabled(true)
            .setHttp2ConnectionWindowSize(CONNECTION_WINDOW)
            .setInitialSettings(
                new Http2Settings()
                    .setMaxConcurrentStreams(MAX_STREAMS)
                    .setInitialWindowSize(STREAM_WINDOW)
                    .setMaxHeaderListSize(MAX_URL + MAX_HEADERS));
    // Servers given the same negative port share one free port.
    int port = settings.port() == 0 ? -1 : settings.port();
    return vertx
        .createHttpServer(options)
        .requestHandler(router.create(vertx))
        .invalidRequestHandler(ApiVerticle::refuseUnreadable)
        .exceptionHandler(failure -> LOG.debug("Connection failed: {}", failure.toString()))
        .listen(port, settings.host().getHostAddress())
        .andThen(server -> Optional.ofNullable(server.result()).ifPresent(listening));
  }

  private static void refuseUnreadable(HttpServerRequest request) {
    String detail =
        switch (request.decoderResult().cause()) {
          case TooLongHttpLineException _ -> "The URL may have at most " + MAX_URL + " bytes.";
          case TooLongHttpHeaderException _ ->
              "Headers may have at most " + MAX_HEADERS + " bytes.";
          case null, default -> "The request is not valid HTTP.";
        };
    TusDialect.mark(request, "unreadable");
    request
        .response()
        .setStatusCode(400)
        .putHeader(HttpHeaders.CONTENT_TYPE, ProblemResponses.MEDIA_TYPE)
        .putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE)
        .end(ProblemResponses.json(new Problem(ErrorCode.MALFORMED_REQUEST, detail)).toBuffer())
        .onComplete(_ -> request.connection().close());
  }
}
