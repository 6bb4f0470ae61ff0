package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** The service as operators meet it: a process with its own embedded database. */
class ProcessTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);
  private static final String[] KEY = {
    "Authorization", "Bearer very-secret-and-long-enough", "X-Request-Id", "r-1"
  };

  private final Path data = TestFolders.create();
  private final String[] settings = {
    "TINTYPE_DATA_DIR=" + data,
    "TINTYPE_API_KEYS=very-secret-and-long-enough",
    "TINTYPE_LOG_LEVEL=debug"
  };

  @Test
  void acknowledgedUpload_survivesEveryKindOfKill() throws Exception {
    byte[] png = Noise.png(64, 64);
    String original;
    TestPostgres.copyPrograms(data.resolve("postgres"));
    try (ServiceProcess first = ServiceProcess.start(settings)) {
      original = first.upload(png, KEY) + "/original";
      List<ProcessHandle> children = first.process().descendants().toList();
      first.process().destroyForcibly().waitFor();
      children.forEach(ProcessHandle::destroyForcibly);
    }
    try (ServiceProcess second = ServiceProcess.start(settings)) {
      assertThat(second.get(original, KEY).bytes()).isEqualTo(png);

      postmaster().destroyForcibly();
      await().atMost(PATIENCE).until(() -> second.log().contains("starting it again"));
      await().atMost(PATIENCE).until(() -> second.management("/readyz").status() == 200);
      await().until(() -> second.get(original, KEY).status() == 200);

      second.process().destroyForcibly().waitFor();
      await().atMost(PATIENCE).until(() -> !Files.exists(pidFile()));
    }
  }

  /** On a starved machine the first sweep times out, and warns. */
  @Test
  @Tag("alone")
  void sigterm_finishesRequestsAndStopsTheDatabase() throws Exception {
    byte[] png = Noise.png(64, 64);
    TestPostgres.copyPrograms(data.resolve("postgres"));
    try (ServiceProcess service = ServiceProcess.start(settings);
        RawHttp http = new RawHttp(service)) {
      assertThatThrownBy(() -> ServiceProcess.start(settings))
          .hasMessageContainingAll("exit 1", "another Tintype is using it");
      service.upload(png, KEY);
      http.head(
          "POST /v1/images",
          "Authorization: Bearer very-secret-and-long-enough",
          "Expect: 100-continue",
          "Content-Length: " + png.length);
      assertThat(http.response()).contains("100 Continue");

      service.process().destroy();
      await().until(() -> service.management("/readyz").status() == 503);
      assertThat(http.write(png).response()).contains("201 Created");
      assertThat(service.process().waitFor(PATIENCE)).isTrue();
      assertThat(pidFile()).doesNotExist();
      assertThat(service.log())
          .containsPattern("Stored .* request_id=r-1")
          .containsPattern("Using the (native|portable) engine")
          .doesNotContain("very-secret", "WARN", "ERROR");
    }
  }

  @Test
  void sigterm_withADrainDelay_failsReadinessWhileStillServing_andLogsJson() throws Exception {
    try (ServiceProcess service =
        ServiceProcess.start(
            "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
            "TINTYPE_DRAIN_DELAY=5",
            "TINTYPE_LOG_FORMAT=json")) {
      service.upload(Noise.png(9, 9), KEY);
      service.process().destroy();
      await().until(() -> service.management("/readyz").status() == 503);
      try (RawHttp fresh = new RawHttp(service)) {
        assertThat(fresh.head("GET /v1/images").response()).contains("200 OK");
      }
      assertThat(service.process().waitFor(PATIENCE)).isTrue();
      assertThat(service.log().lines().map(line -> new JsonObject(line).getString("request_id")))
          .contains("r-1");
    }
  }

  private Path pidFile() {
    return data.resolve("postgres/cluster/postmaster.pid");
  }

  private ProcessHandle postmaster() throws IOException {
    return ProcessHandle.of(Long.parseLong(Files.readAllLines(pidFile()).getFirst())).orElseThrow();
  }

  @Test
  void jsonLog_hasNoOtherLines_andAStopWarnsOfNothing() throws Exception {
    String url = TestPostgres.newDatabase();
    String[] json = {"TINTYPE_LOG_FORMAT=json", "TINTYPE_DATABASE_URL=" + url};
    try (ServiceProcess service = ServiceProcess.start(json)) {
      service.upload(Noise.png(8, 8));
      TestPostgres.query(
          url,
          "select pg_terminate_backend(pid, 5000) from pg_stat_activity"
              + " where datname = current_database() and pid <> pg_backend_pid()");
      await().until(() -> service.management("/readyz").status() == 200);
      service.process().destroy();
      assertThat(service.process().waitFor(PATIENCE)).isTrue();
      assertThat(service.log().lines()).allMatch(line -> line.startsWith("{"));
    }
    try (ServiceProcess service = ServiceProcess.start(json)) {
      service.process().destroy();
      assertThat(service.process().waitFor(PATIENCE)).isTrue();
      assertThat(service.log()).contains("Stopping").doesNotContain("Cannot sweep");
    }
  }
}
