package dev.tintype;

import static dev.tintype.Manifests.CONTAINER;
import static dev.tintype.Manifests.POD;
import static dev.tintype.Manifests.objects;
import static dev.tintype.Manifests.validate;
import static dev.tintype.Manifests.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tintype.app.Settings;
import dev.tintype.base.settings.Environment;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ManifestsTest {
  private static final String DEPLOYMENT = "Deployment/tintype";
  private static final Path PRODUCTION = Path.of("k8s/overlays/production");

  private static Manifests production;

  @BeforeAll
  static void build() throws Exception {
    production = Manifests.kustomization(PRODUCTION);
  }

  @Test
  void manifests_fitTheSchemas() throws Exception {
    List<Path> files =
        TestFolders.files(Path.of("k8s")).stream()
            .filter(file -> file.toString().endsWith(".yaml"))
            .filter(file -> !file.endsWith("kustomization.yaml"))
            .filter(file -> !file.startsWith(Manifests.CHART) || file.endsWith("alerts.yaml"))
            .toList();

    JsonObject result = validate(files);

    assertThat(result.getJsonArray("errors")).isEmpty();
    assertThat(result.getJsonArray("resources")).hasSizeGreaterThanOrEqualTo(files.size());
    for (Path file : files) {
      assertThat(file.resolveSibling("kustomization.yaml"))
          .content()
          .contains("- " + file.getFileName());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "base/deployment.yaml, readOnlyRootFilesystem, readOnlyRootFileSystem, FileSystem is unknown",
    "base/deployment.yaml, 'maxSkew: 1', 'maxSkew: one', maxSkew must be integer",
    "components/gateway/route.yaml, timeouts, timeout, timeout is unknown",
    "components/gateway/route.yaml, 1h, 1 hour, request must match",
    "components/monitoring/service-monitor.yaml, interval, intervall, intervall is unknown"
  })
  void validate_mistake_isFound(String file, String right, String wrong, String error)
      throws Exception {
    String manifest = Files.readString(Path.of("k8s", file)).replace(right, wrong);

    assertThat(validate(List.of(write(manifest))).getJsonArray("errors").encode()).contains(error);
  }

  @ParameterizedTest
  @CsvSource({"development, StatefulSet", "production, PrometheusRule"})
  void overlay_built_fitsTheSchemas(String overlay, String kind) throws Exception {
    assertThat(Manifests.of(kustomize(Path.of("k8s/overlays", overlay))).names())
        .contains(DEPLOYMENT)
        .anyMatch(name -> name.startsWith(kind + "/"));
  }

  /** The other tests build with kustomize.js, so that they run on every machine. */
  @Test
  void kustomizeScript_buildsWhatKubectlDoes() throws Exception {
    String built = kustomize(PRODUCTION).replaceAll("(?m)name: tintype-\\w{10}$", "name: tintype");

    assertThat(production.fields()).isEqualTo(Manifests.of(built).fields());
  }

  @Test
  void settingNames_everywhere_areReal() throws IOException {
    Map<String, String> values = new HashMap<>(production.settings());
    values.put("TINTYPE_THUMBOR_PATH", "/thumbor");
    values.put("TINTYPE_THUMBOR_KEYS", "key");
    List<Path> files = new ArrayList<>(TestFolders.files(Path.of("k8s")));
    for (String file : List.of("deployment", "kubernetes", "operations")) {
      files.add(Path.of("docs", file + ".md"));
    }
    files.addAll(List.of(Path.of("Dockerfile"), Path.of("compose.yaml")));
    List<String> names = new ArrayList<>();
    for (Path file : files) {
      // A source's name is the operator's own.
      Pattern.compile("TINTYPE_(?!SOURCE_)\\w+")
          .matcher(Files.readString(file))
          .results()
          .map(MatchResult::group)
          .forEach(names::add);
    }

    assertThat(names).contains("TINTYPE_DATABASE_URL").isSubsetOf(KnownSettings.given(values));
  }

  @Test
  void pod_hasRoomAndTimeForItsSettings() {
    Settings settings = Settings.read(new Environment(production.settings()));
    Duration drain = settings.server().drainDelay().plus(settings.server().drainTimeout());
    int downloadsAtOnce = 8;

    assertThat(production.at(DEPLOYMENT, POD + "/enableServiceLinks")).isEqualTo(false);
    assertThat((Integer) production.at(DEPLOYMENT, POD + "/terminationGracePeriodSeconds"))
        .isGreaterThan((int) drain.toSeconds());
    assertThat(room(settings.storage().dataDir()))
        .isGreaterThan(settings.storage().diskCacheSize());
    assertThat(room(settings.storage().tmpDir()))
        .isGreaterThan(
            settings.upload().maxSize() * (settings.upload().maxConcurrent() + downloadsAtOnce));
  }

  @Test
  void ephemeralStorage_holdsTheVolumesAndLogs_andFitsAutopilot() {
    long volumes =
        objects(production.at(DEPLOYMENT, CONTAINER + "/volumeMounts")).stream()
            .mapToLong(mount -> room(Path.of(mount.getString("mountPath"))))
            .sum();
    String resources = CONTAINER + "/resources/";

    assertThat(bytes(production.at(DEPLOYMENT, resources + "requests/ephemeral-storage")))
        .isEqualTo(bytes(production.at(DEPLOYMENT, resources + "limits/ephemeral-storage")))
        .isEqualTo(volumes + bytes("256Mi"))
        .isLessThanOrEqualTo(bytes("10Gi"));
  }

  @Test
  void networkPolicy_letsTheGatewayInAndDependenciesBeReached() {
    assertThat(production.names()).contains("HTTPRoute/tintype").doesNotContain("Ingress/tintype");
    assertThat(production.at("NetworkPolicy/tintype-gateway", "/spec/ingress"))
        .hasToString("[{\"ports\":[{\"port\":\"http\"}]}]");
    assertThat(objects(production.at("NetworkPolicy/tintype", "/spec/egress")))
        .filteredOn(rule -> !rule.containsKey("to"))
        .flatExtracting(rule -> objects(rule.getJsonArray("ports")))
        .extracting(port -> port.getInteger("port"))
        .contains(53, 80, 443, 3310, 4317, 4318, 5432, 6432);
  }

  /** Kubernetes refuses to apply another one over it. */
  @Test
  void selector_isTheReleasedOne() {
    assertThat(production.at(DEPLOYMENT, "/spec/selector"))
        .isEqualTo(
            JsonObject.of("matchLabels", JsonObject.of("app.kubernetes.io/name", "tintype")));
  }

  /** The size limit of the volume that is mounted at the path. */
  private static long room(Path path) {
    String name = find(CONTAINER + "/volumeMounts", "mountPath", path.toString()).getString("name");
    return bytes(
        find(POD + "/volumes", "name", name).getJsonObject("emptyDir").getValue("sizeLimit"));
  }

  private static long bytes(Object quantity) {
    return new Environment(Map.of("SIZE", quantity.toString())).size("SIZE", 1, 0);
  }

  private static JsonObject find(String list, String key, String value) {
    return objects(production.at(DEPLOYMENT, list)).stream()
        .filter(item -> value.equals(item.getString(key)))
        .findFirst()
        .orElseThrow();
  }

  private static String kustomize(Path folder) throws Exception {
    assumeTrue(
        Commands.run("sh", "-c", "kubectl version --client || true").contains("Kustomize Version"),
        "needs a kubectl with kustomize");
    Path built = TestFolders.create().resolve("built.yaml");
    Commands.run("kubectl", "kustomize", folder.toString(), "--output=" + built);
    return Files.readString(built);
  }
}
