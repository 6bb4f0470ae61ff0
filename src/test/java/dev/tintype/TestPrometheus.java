package dev.tintype;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A real Prometheus on loopback that scrapes one service as the job "tintype". */
final class TestPrometheus implements AutoCloseable {
  private static final String CONFIG =
      """
      scrape_configs:
        - job_name: tintype
          scrape_interval: 1s
          static_configs:
            - targets: ["127.0.0.1:%d"]
              labels: {namespace: test}
      """;

  private final Process process;
  private final TestClient client;

  TestPrometheus(int managementPort) throws IOException {
    Path folder = TestFolders.create();
    Files.writeString(folder.resolve("prometheus.yaml"), CONFIG.formatted(managementPort));
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    client = new TestClient(port, port);
    process =
        new ProcessBuilder(
                TestServers.program("prometheus"),
                "--config.file=prometheus.yaml",
                "--storage.tsdb.path=series",
                "--web.listen-address=127.0.0.1:" + port)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("log").toFile())
            .start();
  }

  /** The labels of each series that the query finds. */
  List<JsonObject> query(String query) {
    return client
        .get("/api/v1/query?query=" + URLEncoder.encode(query, UTF_8))
        .expect(200)
        .json()
        .getJsonObject("data")
        .getJsonArray("result")
        .stream()
        .map(series -> ((JsonObject) series).getJsonObject("metric"))
        .toList();
  }

  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }
}
