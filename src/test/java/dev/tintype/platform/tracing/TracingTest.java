package dev.tintype.platform.tracing;

import static dev.tintype.platform.tracing.TestCollector.attribute;
import static dev.tintype.platform.tracing.TestCollector.hex;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.ServiceProcess;
import dev.tintype.TestOrigin;
import dev.tintype.TestPostgres;
import dev.tintype.TestS3;
import dev.tintype.imaging.TestImages;
import io.opentelemetry.proto.common.v1.KeyValue;
import io.opentelemetry.proto.trace.v1.Span;
import io.opentelemetry.proto.trace.v1.Status;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What a collector receives from the real service. */
class TracingTest {
  private static final String KEY = "key-0123456789-abcdefghij";
  private static final String CALLER_SPAN = "00f067aa0ba902b7";
  private static final Random IDS = new Random(1);

  private static TestCollector collector;
  private static TestOrigin origin;
  private static ServiceProcess service;

  @BeforeAll
  static void start() throws IOException {
    collector = new TestCollector();
    origin = new TestOrigin();
    TestS3 s3 = TestS3.shared();
    service =
        ServiceProcess.start(
            s3.settings(
                s3.newBucket(),
                "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
                "TINTYPE_API_KEYS=" + KEY,
                "TINTYPE_SOURCE_SHOP=" + origin.url("/").replace("//", "//reader:hunter2@"),
                "TINTYPE_FETCH_ALLOW=" + origin.url("/"),
                "TINTYPE_FETCH_NETWORKS=127.0.0.1/32",
                "TINTYPE_THUMBOR_PATH=/t",
                "TINTYPE_THUMBOR_KEYS=thumbor-hunter2",
                "TINTYPE_LOG_LEVEL=debug",
                "TINTYPE_LOG_FORMAT=json",
                "OTEL_EXPORTER_OTLP_ENDPOINT=" + collector.url(),
                "OTEL_EXPORTER_OTLP_HEADERS=x-team=a%20b=",
                "OTEL_RESOURCE_ATTRIBUTES=deployment.environment.name=test",
                "OTEL_BSP_SCHEDULE_DELAY=50"));
  }

  @AfterAll
  static void stop() throws InterruptedException {
    service.close();
    origin.close();
    collector.close();
  }

  @Test
  void upload_continuesTheCallersTrace_withEveryStep() {
    String id = newTraceId();
    service.upload(Noise.jpeg(900, 600), traced(id));

    List<Span> spans =
        collector.trace(id, "wait", "work", "decode", "encode", "TRANSACTION", "S3.PutObject");
    Span request = named(spans, "POST /v1/images");
    assertThat(hex(request.getParentSpanId())).isEqualTo(CALLER_SPAN);
    assertThat(request.getTraceState()).isEqualTo("shop=7");
    assertThat(attribute(request.getAttributesList(), "http.response.status_code"))
        .isEqualTo("201");
    assertInOrder(request, named(spans, "wait"), named(spans, "work"));
    assertInOrder(named(spans, "work"), named(spans, "decode"), named(spans, "encode"));
    List<KeyValue> resource = collector.batches.getFirst().getResource().getAttributesList();
    assertThat(attribute(resource, "service.name")).isEqualTo("tintype");
    assertThat(attribute(resource, "deployment.environment.name")).isEqualTo("test");
    assertThat(collector.headers.get("x-team")).isEqualTo("a b=");
    assertThat(collector.paths).containsOnly("/v1/traces");
  }

  @Test
  void sourceImage_showsItsFetch_andAHitShowsNoWork() {
    origin.on(
        "/slow.png",
        exchange -> {
          Thread.sleep(200);
          TestOrigin.send(exchange, TestImages.png(TestImages.quadrants(400, 300)));
        });
    String miss = newTraceId();
    String hit = newTraceId();
    TestImages.assertQuadrants(
        service.get("/v1/sources/shop/slow.png?w=100", traced(miss)).image(), 8);
    service.get("/v1/sources/shop/slow.png?w=100", traced(hit)).expect(200);

    List<Span> spans = collector.trace(miss, "fetch", "SELECT remote_files", "decode", "encode");
    Span fetch = named(spans, "fetch");
    assertThat(attribute(fetch.getAttributesList(), "tintype.source")).isEqualTo("shop");
    assertThat(fetch.getEndTimeUnixNano() - fetch.getStartTimeUnixNano())
        .isGreaterThan(200_000_000);
    assertThat(origin.requests("/slow.png").getFirst().getRequestHeaders().get("traceparent"))
        .isNull();
    assertThat(collector.trace(hit)).extracting(Span::getName).doesNotContain("work", "fetch");
    Span request = named(collector.trace(hit), "GET /v1/sources/{name}/{path}");
    assertThat(attribute(request.getAttributesList(), "tintype.cache_status")).contains("hit");
  }

  @Test
  void requestsAtOnce_keepTheirSpansApart() {
    List<String> ids = Stream.generate(TracingTest::newTraceId).limit(20).toList();
    ids.stream()
        .map(id -> service.sendAsync("GET", "/v1/text?text=" + id, null, traced(id)))
        .toList()
        .forEach(reply -> reply.join().expect(200));
    for (String id : ids) {
      assertThat(collector.trace(id, "work", "wait"))
          .extracting(Span::getName)
          .containsExactlyInAnyOrder("GET /v1/text", "wait", "work", "draw", "encode");
    }
  }

  @Test
  void failureInAnotherSyntax_hasItsCodeToo() {
    String id = newTraceId();
    service.get("/t/unsafe/10x10/a.png", traced(id)).expect(400);

    assertThat(request(id).getName()).isEqualTo("GET /t/{url}");
    assertThat(attribute(request(id).getAttributesList(), "error.type"))
        .isEqualTo("invalid_signature");
  }

  @Test
  void failedCheck_ofAFileThatIsStillServed_isWarnedOf() {
    byte[] png = TestImages.png(TestImages.quadrants(8, 8));
    origin.serve("/known.png", png, "Cache-Control", "no-cache");
    service.get("/v1/sources/shop/known.png").expect(200);
    origin.fail("/known.png", 503);

    await()
        .untilAsserted(
            () -> {
              service.get("/v1/sources/shop/known.png").expect(200);
              assertThat(service.log()).containsPattern("WARN.*shop could not be checked.*503");
            });
  }

  @Test
  void failures_areMarkedByTheirCode_andLoggedWithTheTraceId() throws IOException {
    origin.fail("/broken.png", 500);
    String ours = newTraceId();
    String callers = newTraceId();
    service.get("/v1/sources/shop/broken.png", traced(ours)).expect(502);
    service.get("/v1/avatar?name=a&size=huge", traced(callers)).expect(400);

    for (Span span : List.of(named(collector.trace(ours), "fetch"), request(ours))) {
      assertThat(span.getStatus().getCode()).isEqualTo(Status.StatusCode.STATUS_CODE_ERROR);
      assertThat(attribute(span.getAttributesList(), "error.type")).isEqualTo("source_failed");
    }
    assertThat(request(callers).getStatus().getCode())
        .isEqualTo(Status.StatusCode.STATUS_CODE_UNSET);
    await().until(() -> service.log().contains(ours));
    JsonObject line =
        new JsonObject(
            service.log().lines().filter(each -> each.contains(ours)).findFirst().orElseThrow());
    assertThat(line.getString("trace_id")).isEqualTo(ours);
    assertThat(line.getString("span_id")).isEqualTo(hex(request(ours).getSpanId()));
  }

  @Test
  void attributes_holdNothingThatACallerOrASettingGave() {
    origin.serve("/hunter2.png", Noise.png(40, 30));
    String id = newTraceId();
    String remote = URLEncoder.encode(origin.url("/hunter2.png?token=hunter2"), UTF_8);
    service.get("/v1/fetch?w=9&sig=hunter2&url=" + remote, traced(id)).expect(200);
    service.get("/v1/sources/shop/hunter2.png?w=9", traced(id)).expect(200);
    service.get("/v1/sources/shop/no-hunter2.png", traced(id)).expect(404);
    service.get("/t/hunter2hunter2hunter2hunter=/9x9/hunter2.png", traced(id));
    service.get("/v1/avatar?name=hunter2&size=hunter2", traced(id)).expect(400);
    service.send("hunter2", "/hunter2", null, traced(id));
    service
        .post("/v1/images?title=hunter2&filename=hunter2", Noise.png(9, 9), traced(id))
        .expect(201);

    await()
        .until(
            () ->
                collector.spans(id).stream()
                        .filter(span -> hex(span.getParentSpanId()).equals(CALLER_SPAN))
                        .count()
                    == 7);
    assertThat(collector.batches.toString())
        .contains("fetch")
        .doesNotContain("hunter2", KEY, "test-credential");
  }

  @Test
  void traceparent_thatIsUnsampledSendsNothing_andABadOneStartsATrace() {
    String unsampled = newTraceId();
    service
        .get("/v1/text?text=a", "traceparent", "00-" + unsampled + "-" + CALLER_SPAN + "-00")
        .expect(200);
    service
        .get("/v1/text?text=b", "traceparent", "00-nonsense", "X-Request-Id", "after")
        .expect(200);

    Predicate<Span> after =
        span -> "after".equals(attribute(span.getAttributesList(), "tintype.request_id"));
    await().until(() -> collector.spans().stream().anyMatch(after));
    assertThat(collector.spans())
        .filteredOn(after)
        .allMatch(span -> span.getParentSpanId().isEmpty());
    assertThat(collector.spans(unsampled)).isEmpty();
  }

  private static void assertInOrder(Span parent, Span first, Span second) {
    assertThat(List.of(first, second))
        .allMatch(span -> span.getParentSpanId().equals(parent.getSpanId()));
    assertThat(
            List.of(
                first.getStartTimeUnixNano(),
                first.getEndTimeUnixNano(),
                second.getStartTimeUnixNano(),
                second.getEndTimeUnixNano()))
        .isSorted();
    assertThat(second.getEndTimeUnixNano()).isGreaterThan(second.getStartTimeUnixNano());
  }

  private static Span request(String traceId) {
    return collector.trace(traceId).stream()
        .filter(span -> span.getKind() == Span.SpanKind.SPAN_KIND_SERVER)
        .findFirst()
        .orElseThrow();
  }

  private static Span named(List<Span> spans, String name) {
    assertThat(spans).extracting(Span::getName).contains(name);
    return spans.stream().filter(span -> span.getName().equals(name)).findFirst().orElseThrow();
  }

  private static String newTraceId() {
    return HexFormat.of().toHexDigits(IDS.nextLong()) + HexFormat.of().toHexDigits(IDS.nextLong());
  }

  private static String[] traced(String traceId) {
    return new String[] {
      "traceparent", "00-" + traceId + "-" + CALLER_SPAN + "-01",
      "tracestate", "shop=7",
      "Authorization", "Bearer " + KEY
    };
  }
}
