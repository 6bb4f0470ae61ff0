package dev.tintype.platform.tracing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.ServiceProcess;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.base.settings.Environment;
import io.opentelemetry.proto.trace.v1.Span;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How the standard variables turn tracing on and off, and what a poor collector costs. */
class TracingSetupTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          OTEL_SERVICE_NAME=a                                                    | off
          OTEL_EXPORTER_OTLP_ENDPOINT=                                           | off
          OTEL_EXPORTER_OTLP_ENDPOINT=http://c:4318 OTEL_SDK_DISABLED=TRUE       | off
          OTEL_EXPORTER_OTLP_ENDPOINT=http://c:4318 OTEL_TRACES_EXPORTER=none    | off
          OTEL_EXPORTER_OTLP_ENDPOINT=http://c:4318 OTEL_TRACES_EXPORTER=zipkin  | off
          OTEL_EXPORTER_OTLP_ENDPOINT=http://c:4318                              | http/protobuf
          OTEL_EXPORTER_OTLP_TRACES_ENDPOINT=https://c/v1/traces                 | http/protobuf
          OTEL_TRACES_EXPORTER=console,otlp                                      | http/protobuf
          OTEL_EXPORTER_OTLP_ENDPOINT=http://c:4317                              | grpc
          OTEL_TRACES_EXPORTER=otlp OTEL_EXPORTER_OTLP_PROTOCOL=grpc             | grpc
          """)
  void variables_chooseTheProtocol(String variables, String protocol) {
    TracingSettings settings = read(variables.split(" "));
    assertThat(settings.on() ? settings.overrides().get("otel.exporter.otlp.protocol") : "off")
        .isEqualTo(protocol);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hunter2",
        "=hunter2",
        "key=hunter2%",
        "key=hunter2é",
        "a b=hunter2",
        "key=hunter2%0a"
      })
  void badHeaders_areRefusedWithoutBeingRepeated(String headers) {
    for (String name : List.of("OTEL_EXPORTER_OTLP_HEADERS", "OTEL_EXPORTER_OTLP_TRACES_HEADERS")) {
      assertThatThrownBy(() -> read("OTEL_TRACES_EXPORTER=otlp", name + "=" + headers))
          .hasMessageStartingWith(name + ": ")
          .hasMessageNotContaining("hunter2");
    }
  }

  @Test
  void badSampler_stopsTheStartWithItsName() {
    assertThatThrownBy(
            () ->
                start("OTEL_EXPORTER_OTLP_ENDPOINT=http://127.0.0.1:1", "OTEL_TRACES_SAMPLER=some"))
        .hasMessageContainingAll("exit 1", "tintype: OTEL_ settings", "otel.traces.sampler");
  }

  @Test
  void grpc_getsWhatWasQueuedWhenTheServiceStops() throws Exception {
    try (TestCollector collector = new TestCollector()) {
      try (ServiceProcess service =
          start(
              "OTEL_EXPORTER_OTLP_ENDPOINT=" + collector.url(),
              "OTEL_EXPORTER_OTLP_PROTOCOL=grpc",
              "OTEL_SERVICE_NAME=pictures",
              "OTEL_BSP_SCHEDULE_DELAY=600000",
              "TINTYPE_ENGINE=portable")) {
        service.post("/v1/transform?w=20", Noise.png(60, 40)).expect(200);
        assertThat(collector.spans()).isEmpty();
      }
      assertThat(collector.spans())
          .extracting(Span::getName)
          .contains("POST /v1/transform", "decode", "encode");
      assertThat(
              TestCollector.attribute(
                  collector.batches.getFirst().getResource().getAttributesList(), "service.name"))
          .isEqualTo("pictures");
    }
  }

  @Test
  void silentCollector_failsNoRequest_andIsLoggedInTheLogsFormat() throws Exception {
    try (TestCollector collector = new TestCollector();
        ServiceProcess service =
            start(
                "OTEL_EXPORTER_OTLP_ENDPOINT=" + collector.url(),
                "OTEL_EXPORTER_OTLP_TIMEOUT=300",
                "OTEL_BSP_SCHEDULE_DELAY=10",
                "OTEL_BSP_MAX_QUEUE_SIZE=16",
                "OTEL_BSP_MAX_EXPORT_BATCH_SIZE=8",
                "TINTYPE_LOG_FORMAT=json")) {
      collector.silent = true;
      for (int i = 0; i < 50; i++) {
        service.get("/v1/text?text=" + i).expect(200);
      }
      await()
          .atMost(Duration.ofSeconds(30))
          .until(() -> service.log().contains("io.opentelemetry"));
      assertThat(service.log().lines().filter(line -> line.contains("export")))
          .allMatch(line -> line.startsWith("{"));
    }
  }

  @Test
  void withoutTheVariables_theLibraryIsNotEvenLoaded() throws Exception {
    Path loaded = TestFolders.create().resolve("classes");
    try (ServiceProcess service = start("JAVA_TOOL_OPTIONS=-Xlog:class+load:file=" + loaded)) {
      String parent = "00-4bf92f3577b34da6a3ce929d0e0e4736-00f067aa0ba902b7-01";
      service
          .get(service.upload(Noise.png(60, 40)) + "/render?w=20", "traceparent", parent)
          .expect(200);
    }
    assertThat(Files.readAllLines(loaded))
        .anyMatch(line -> line.contains("tracing.RequestTrace"))
        .noneMatch(line -> line.contains("io.opentelemetry"));
  }

  private static ServiceProcess start(String... settings) throws IOException {
    Stream<String> database = Stream.of("TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase());
    return ServiceProcess.start(
        Stream.concat(database, Stream.of(settings)).toArray(String[]::new));
  }

  private static TracingSettings read(String... variables) {
    return TracingSettings.read(new Environment(TestService.environment(variables)));
  }
}
