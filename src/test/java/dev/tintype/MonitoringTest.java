package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class MonitoringTest {
  private static final Path ALERTS = Path.of("k8s/chart/monitoring/alerts.yaml");
  private static final Path ALERT_TESTS = Path.of("src/test/resources/monitoring/alerts-test.yaml");

  private static TestService service;
  private static TestPrometheus prometheus;

  @BeforeAll
  static void scrapeAService() throws IOException {
    service = TestService.start("TINTYPE_SWEEP_INTERVAL=3s");
    String image = service.upload(TestImages.jpeg(TestImages.quadrants(400, 300)));
    service.get(image + "/render?w=100").expect(200);
    prometheus = new TestPrometheus(service.management("/healthz").response().uri().getPort());
    // A rate needs two samples.
    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .until(() -> !prometheus.query("sum_over_time(up[1m]) > 2").isEmpty());
    // Usage is read by a sweep.
    await().until(() -> !prometheus.query("tintype_space_images == 1").isEmpty());
  }

  @AfterAll
  static void stop() {
    prometheus.close();
    service.close();
  }

  @Test
  void alerts_passTheirPromtoolTests() throws Exception {
    Path folder = TestFolders.create();
    String rules = Files.readString(ALERTS).split("\nspec:\n", 2)[1];
    Files.writeString(folder.resolve("alerts.yaml"), rules);
    Path tests = Files.copy(ALERT_TESTS, folder.resolve("tests.yaml"));

    assertThat(Commands.run(TestServers.program("promtool"), "test", "rules", tests.toString()))
        .contains("SUCCESS");
  }

  @Test
  void alerts_areEachTestedAndExplained() throws IOException {
    List<String> names = matches("- alert: (\\w+)", Files.readString(ALERTS));

    assertThat(matches("- alertname: (\\w+)", Files.readString(ALERT_TESTS)))
        .isNotEmpty()
        .hasSameElementsAs(names);
    assertThat(matches("\\| `(Tintype\\w+)`", Files.readString(Path.of("docs/operations.md"))))
        .hasSameElementsAs(names);
  }

  @Test
  void alerts_healthyService_findTheirSeriesAndStayQuiet() throws Exception {
    JsonObject resource =
        new JsonObject(NodeTools.run("k8s", "validate.js", ALERTS.toString()))
            .getJsonArray("resources")
            .getJsonObject(0);
    List<String> queries =
        children(resource.getJsonObject("spec"), "groups")
            .flatMap(group -> children(group, "rules"))
            .map(rule -> rule.getString("expr").strip())
            .toList();

    assertThat(queries)
        .isNotEmpty()
        .allSatisfy(
            query -> {
              String measure = query.replaceFirst("^absent| (>|==) [\\d.]+$", "");
              assertThat(prometheus.query(measure)).as(measure).isNotEmpty();
              assertThat(prometheus.query(query)).as(query).isEmpty();
            });
  }

  @Test
  void dashboard_everyQuery_findsSeriesWithItsLegendLabels() throws IOException {
    JsonObject dashboard =
        new JsonObject(Files.readString(ALERTS.resolveSibling("dashboard.json")));

    assertThat(children(dashboard, "panels").flatMap(panel -> children(panel, "targets")))
        .isNotEmpty()
        .allSatisfy(
            target -> {
              String query =
                  target
                      .getString("expr")
                      .replace("$namespace", "test")
                      .replace("$__rate_interval", "5m");
              List<String> labels = matches("\\{\\{(\\w+)}}", target.getString("legendFormat"));
              assertThat(prometheus.query(query))
                  .as(query)
                  .isNotEmpty()
                  .allMatch(series -> series.fieldNames().containsAll(labels));
            });
  }

  private static Stream<JsonObject> children(JsonObject parent, String list) {
    return parent.getJsonArray(list).stream().map(JsonObject.class::cast);
  }

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1)).toList();
  }
}
