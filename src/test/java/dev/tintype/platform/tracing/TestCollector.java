package dev.tintype.platform.tracing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import io.opentelemetry.proto.collector.trace.v1.ExportTraceServiceRequest;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.ResourceSpans;
import io.opentelemetry.proto.trace.v1.Span;
import io.vertx.core.MultiMap;
import io.vertx.core.Vertx;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Takes OTLP over HTTP and over gRPC on loopback, and reads it with the protocol's own classes. */
final class TestCollector implements AutoCloseable {
  private static final String GRPC_PATH =
      "/opentelemetry.proto.collector.trace.v1.TraceService/Export";
  private static final int GRPC_PREFIX = 5;

  final List<ResourceSpans> batches = new CopyOnWriteArrayList<>();
  final List<String> paths = new CopyOnWriteArrayList<>();
  volatile MultiMap headers;
  volatile boolean silent;

  private final Vertx vertx = Vertx.vertx();
  private final int port =
      vertx
          .createHttpServer()
          .requestHandler(request -> request.body().onSuccess(body -> receive(request, body)))
          .listen(0, "127.0.0.1")
          .await()
          .actualPort();

  private void receive(HttpServerRequest request, Buffer body) {
    paths.add(request.path());
    headers = request.headers();
    if (silent) {
      return;
    }
    boolean grpc = request.path().equals(GRPC_PATH);
    try {
      byte[] message = body.getBytes(grpc ? GRPC_PREFIX : 0, body.length());
      batches.addAll(ExportTraceServiceRequest.parseFrom(message).getResourceSpansList());
    } catch (InvalidProtocolBufferException e) {
      throw new AssertionError(e);
    }
    if (grpc) {
      request
          .response()
          .putHeader("Content-Type", "application/grpc")
          .putTrailer("grpc-status", "0");
    }
    request.response().end(Buffer.buffer(new byte[grpc ? GRPC_PREFIX : 0]));
  }

  String url() {
    return "http://127.0.0.1:" + port;
  }

  List<Span> spans() {
    return batches.stream()
        .flatMap(batch -> batch.getScopeSpansList().stream())
        .flatMap(scope -> scope.getSpansList().stream())
        .toList();
  }

  List<Span> spans(String traceId) {
    return spans().stream().filter(span -> hex(span.getTraceId()).equals(traceId)).toList();
  }

  /** Waits until the trace has spans of all these names, and its request's. */
  List<Span> trace(String traceId, String... names) {
    await()
        .atMost(Duration.ofSeconds(30))
        .untilAsserted(
            () -> {
              List<Span> spans = spans(traceId);
              assertThat(spans).anyMatch(span -> span.getKind() == Span.SpanKind.SPAN_KIND_SERVER);
              assertThat(spans.stream().map(Span::getName).toList()).containsAll(List.of(names));
            });
    return spans(traceId);
  }

  static String hex(ByteString id) {
    return HexFormat.of().formatHex(id.toByteArray());
  }

  /** Null if there is none. */
  static String attribute(List<KeyValue> attributes, String key) {
    return attributes.stream()
        .filter(pair -> pair.getKey().equals(key))
        .map(KeyValue::getValue)
        .map(value -> value.hasIntValue() ? "" + value.getIntValue() : value.getStringValue())
        .findFirst()
        .orElse(null);
  }

  @Override
  public void close() {
    vertx.close().await();
  }
}
