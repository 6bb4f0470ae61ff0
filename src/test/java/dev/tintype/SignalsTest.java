package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** However the service is stopped, its embedded database stops too, and the next start works. */
class SignalsTest {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Path data = TestFolders.create();
  private final Path home = data.resolve("postgres");
  private final String setting = "TINTYPE_DATA_DIR=" + data;
  private final byte[] png = Noise.png(64, 64);

  @Test
  void signalsToTheGroup_drainBeforeTheDatabaseStops() throws Exception {
    TestPostgres.copyPrograms(home);
    try (ServiceProcess service = ServiceProcess.startInSession(setting)) {
      assertDrains(service);
    }
    try (ServiceProcess service = ServiceProcess.startInSession(setting)) {
      assertKillStopsTheDatabase(service);
    }
  }

  /** As on macOS, whose sh is bash. */
  @Test
  void withoutSetsid_theSameHolds() throws Exception {
    TestPostgres.copyPrograms(home);
    Path tools = TestFolders.create();
    for (String tool : List.of("bash", "sleep", "unshare", "true")) {
      Files.createSymbolicLink(
          tools.resolve(tool.equals("bash") ? "sh" : tool),
          Path.of(Commands.run("which", tool).strip()));
    }
    try (ServiceProcess service = ServiceProcess.startInSession(setting, "PATH=" + tools)) {
      assertDrains(service);
    }
    try (ServiceProcess service = ServiceProcess.startInSession(setting, "PATH=" + tools)) {
      assertKillStopsTheDatabase(service);
    }
  }

  @Test
  void signalsDuringTheStart_leaveNothingRunning() throws Exception {
    for (String stage : List.of("unpacking", "PG_VERSION", "cluster/postmaster.pid")) {
      Process starting = ServiceProcess.launchInSession(setting);
      try {
        await()
            .atMost(PATIENCE)
            .pollInterval(Duration.ofMillis(10))
            .until(() -> TestFolders.files(home).stream().anyMatch(f -> ("" + f).contains(stage)));
        signalGroup(starting, "TERM");
        assertThat(starting.waitFor(PATIENCE)).isTrue();
        assertThat(databaseProcesses()).as(stage).isEmpty();
      } finally {
        starting.destroyForcibly();
      }
    }
    try (ServiceProcess service = ServiceProcess.start(setting)) {
      service.upload(png);
    }
  }

  @AfterEach
  void nothingIsLeft() {
    await().until(() -> databaseProcesses().isEmpty());
  }

  private void assertDrains(ServiceProcess service) throws Exception {
    try (RawHttp http = new RawHttp(service)) {
      http.head("POST /v1/images", "Expect: 100-continue", "Content-Length: " + png.length);
      assertThat(http.response()).contains("100 Continue");
      signalGroup(service.process(), "INT");
      await().until(() -> service.management("/readyz").status() == 503);
      for (String again : List.of("INT", "TERM", "HUP")) {
        signalGroup(service.process(), again);
      }
      assertThat(http.write(png).response()).contains("201 Created");
    }
    assertThat(service.process().waitFor(PATIENCE)).isTrue();
    assertThat(databaseProcesses()).isEmpty();
    assertThat(service.log()).doesNotContain("starting it again");
    assertThat(databaseLog()).contains("database system is shut down");
  }

  private void assertKillStopsTheDatabase(ServiceProcess service) throws Exception {
    assertThat(service.get("/v1/images").expect(200).text()).contains("\"width\":64");
    assertThat(databaseProcesses()).isNotEmpty();
    signalGroup(service.process(), "KILL");
    await().atMost(PATIENCE).until(() -> databaseProcesses().isEmpty());
    assertThat(databaseLog()).contains("database system is shut down");
  }

  private String databaseLog() throws IOException {
    return Files.readString(home.resolve("postgres.log"));
  }

  /** The process leads a session of its own, so its id is its group's. */
  private static void signalGroup(Process leader, String signal) throws Exception {
    Commands.run("sh", "-c", "kill -s " + signal + " -- -" + leader.pid());
  }

  private List<String> databaseProcesses() {
    return ProcessHandle.allProcesses()
        .flatMap(process -> process.info().command().stream())
        .filter(program -> program.startsWith(home.toString()))
        .toList();
  }
}
