package dev.tintype.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Commands;
import dev.tintype.KnownSettings;
import dev.tintype.ServiceProcess;
import dev.tintype.TestFolders;
import dev.tintype.TestService;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** What each release offered is still offered. */
@ParameterizedClass
@EnumSource(Release.class)
class ReleasedContractTest {
  private final Release release;

  ReleasedContractTest(Release release) {
    this.release = release;
  }

  @Test
  void openApi_hasNotNarrowed() throws Exception {
    byte[] served = TestService.shared().get("/openapi.yaml").expect(200).bytes();
    JsonObject today =
        ApiNarrowing.read(Files.write(TestFolders.create().resolve("openapi.yaml"), served));
    JsonObject released = ApiNarrowing.read(release.path("openapi.yaml"));

    assertThat(ApiNarrowing.find(released, today)).isEmpty();
    assertThat(errorStatuses(today)).containsAll(errorStatuses(released));
  }

  @Test
  void settings_areStillRead() throws IOException {
    Properties given = new Properties();
    given.load(
        new StringReader(Files.readString(Path.of("src/test/releases/settings.properties"))));
    Map<String, String> values = new HashMap<>();
    given.stringPropertyNames().forEach(name -> values.put(name, given.getProperty(name)));

    assertThat(release.lines("settings.txt")).isNotEmpty().isSubsetOf(KnownSettings.given(values));
  }

  @Test
  void metrics_keepTheirNamesAndLabels() {
    List<String> released = release.lines("metrics.txt");
    assertThat(released).isNotEmpty();
    try (TestService service =
        TestService.start(
            "TINTYPE_SOURCE_FOLDER=file://" + release.path("inputs").toAbsolutePath())) {
      // Some series appear with the first work of their kind.
      String image = service.upload(release.bytes("inputs/photo.jpg"));
      service.get(image + "/render?w=100").expect(200);
      service.get("/v1/sources/folder/alpha.png?w=100").expect(200);
      service.get("/v1/sources/folder/alpha.png?w=90").expect(200);
      JsonObject captcha = service.post("/v1/captchas", "{\"text\":\"K3WTPA\"}").expect(201).json();
      service.get(captcha.getString("image_url")).expect(200);

      await()
          .untilAsserted(
              () ->
                  assertThat(MetricSeries.missing(released, service.management("/metrics").text()))
                      .isEmpty());
    }
  }

  @Test
  void commands_keepTheirFlags() throws Exception {
    List<Path> helps = TestFolders.files(release.path("help"));
    assertThat(helps).isNotEmpty();
    for (Path help : helps) {
      assertKeepsFlags(help.getFileName().toString().replace(".txt", ""));
    }
  }

  private void assertKeepsFlags(String name) throws Exception {
    List<String> command = new ArrayList<>(ServiceProcess.command());
    command.addAll(name.equals("tintype") ? List.of("--help") : List.of(name, "--help"));
    CommandHelp today = CommandHelp.parse(Commands.run(command.toArray(String[]::new)));
    CommandHelp released = CommandHelp.parse(release.text("help/" + name + ".txt"));

    assertThat(released.narrowedIn(today)).as(name).isEmpty();
  }

  /** A database that has applied one never applies it again, so an edit would not reach it. */
  @Test
  void migrations_areUnchanged() throws Exception {
    List<String> released = release.lines("migrations.txt");
    List<String> today = new ArrayList<>();
    for (Path file : TestFolders.files(Path.of("src/main/resources"))) {
      String name = " " + file.getFileName();
      if (released.stream().anyMatch(line -> line.endsWith(name))) {
        today.add(Release.sha256(Files.readAllBytes(file)) + name);
      }
    }

    assertThat(today).isNotEmpty().containsExactlyInAnyOrderElementsOf(released);
  }

  /** A code's status is in its title, such as "404 not_found". */
  private static List<String> errorStatuses(JsonObject file) {
    JsonObject codes =
        file.getJsonObject("components").getJsonObject("schemas").getJsonObject("ErrorCode");
    return ApiNarrowing.objects(codes, "oneOf").stream()
        .map(code -> code.getString("title"))
        .toList();
  }
}
