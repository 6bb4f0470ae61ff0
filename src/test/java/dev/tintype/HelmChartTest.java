package dev.tintype;

import static dev.tintype.Manifests.CHART;
import static dev.tintype.Manifests.CONTAINER;
import static dev.tintype.Manifests.POD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.marcnuri.helm.Helm;
import com.marcnuri.helm.LintResult;
import dev.tintype.app.Settings;
import dev.tintype.base.settings.Environment;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HelmChartTest {
  private static final String DEPLOYMENT = "Deployment/tintype";
  private static final String MONITORED =
      "monitoring: {serviceMonitor: true, alerts: true, dashboard: true}";

  @Test
  void lint_strict_passes() {
    LintResult result = new Helm(CHART).lint().strict().call();

    assertThat(result.isFailed()).as("%s", result.getMessages()).isFalse();
  }

  @Test
  void archive_rendersLikeTheFolder() throws IOException {
    Path folder = TestFolders.create();
    new Helm(CHART).packageIt().withDestination(folder).call();

    assertThat(Manifests.render(TestFolders.files(folder).getFirst(), "tintype", MONITORED))
        .contains("TintypeDown", "{{status}}")
        .isEqualTo(Manifests.render(CHART, "tintype", MONITORED));
  }

  @Test
  void values_reachThePod() throws Exception {
    Manifests chart =
        Manifests.chart(Files.readString(Path.of("src/test/resources/k8s/values.yaml")));
    Map<String, String> fields = chart.fields();
    Environment env = new Environment(chart.settings());

    assertThat(Settings.read(env).sources().named()).containsOnlyKeys("photos", "old_shop", "disk");
    assertThat(env.unknownNames()).isEmpty();
    assertThat(chart.settings())
        .containsEntry("TINTYPE_STORAGE", "s3://originals/tintype")
        .containsEntry("TINTYPE_TRUSTED_PROXIES", "10.0.0.0/8,fd00::/8")
        .containsEntry("OTEL_EXPORTER_OTLP_ENDPOINT", "http://collector.observability:14317")
        .containsEntry("OTEL_EXPORTER_OTLP_PROTOCOL", "grpc");
    Map.ofEntries(
            Map.entry("/spec/replicas", 3),
            Map.entry("/spec/template/metadata/labels/team", "007"),
            Map.entry("/spec/template/metadata/annotations/scrape", "false"),
            Map.entry(POD + "/serviceAccountName", "images"),
            Map.entry(POD + "/imagePullSecrets/0/name", "registry"),
            Map.entry(POD + "/nodeSelector/spot", "true"),
            Map.entry(POD + "/tolerations/0/key", "spot"),
            Map.entry(POD + "/volumes/3/secret/secretName", "database-tls"),
            Map.entry(CONTAINER + "/image", "example.org:5000/tintype@sha256:" + "0123".repeat(16)),
            Map.entry(CONTAINER + "/volumeMounts/3/mountPath", "/etc/database"),
            Map.entry(CONTAINER + "/envFrom/1/secretRef/name", "images-s3"),
            Map.entry(CONTAINER + "/envFrom/3/configMapRef/name", "presets"),
            Map.entry(CONTAINER + "/resources/requests/ephemeral-storage", "26112Mi"),
            Map.entry(CONTAINER + "/resources/limits/ephemeral-storage", "26112Mi"))
        .forEach((path, value) -> assertThat(chart.at(DEPLOYMENT, path)).as(path).isEqualTo(value));
    String variables = DEPLOYMENT + CONTAINER + "/env/";
    assertThat(fields)
        .containsEntry(variables + "TINTYPE_API_KEYS/valueFrom/secretKeyRef/name", "\"images\"")
        .containsEntry(variables + "TINTYPE_DATABASE_URL/valueFrom/secretKeyRef/name", "\"db-app\"")
        .containsEntry(variables + "IMGPROXY_KEY/valueFrom/secretKeyRef/key", "\"1\"")
        .containsEntry(variables + "JAVA_OPTS/value", "\"-Xmx1g\"")
        .containsEntry("ServiceAccount/images/metadata/annotations/role", "\"arn:aws:iam::1:a\"")
        .containsEntry("HTTPRoute/tintype/spec/hostnames/1", "\"*.example.com\"")
        .containsEntry("Ingress/tintype/spec/rules/1/host", "\"*.example.com\"")
        .containsEntry("ServiceMonitor/tintype/metadata/labels/release", "\"prometheus\"")
        .containsEntry("PrometheusRule/tintype/metadata/labels/release", "\"prometheus\"")
        .containsEntry(
            "NetworkPolicy/tintype-gateway/spec/ingress/0/from/0/ipBlock/cidr", "\"10.1.0.0/16\"")
        .doesNotContainKeys(
            variables + "TINTYPE_SIGNING_KEYS/name",
            variables + "IMGPROXY_KEY/valueFrom/secretKeyRef/optional",
            DEPLOYMENT + POD + "/securityContext/runAsUser");
    assertThat(chart.at(DEPLOYMENT, POD + "/affinity/nodeAffinity")).isNotNull();
    assertThat(chart.names()).doesNotContain("HorizontalPodAutoscaler/tintype");
    assertThat(Manifests.objects(chart.at("NetworkPolicy/tintype", "/spec/egress/1/ports")))
        .extracting(port -> port.getInteger("port"))
        .containsExactly(80, 443, 3311, 5433, 8080, 8443, 9000, 14317);
  }

  @Test
  void parts_switchedOff_areLeftOut() throws Exception {
    Manifests chart =
        Manifests.chart(
            """
            route: {enabled: false}
            podLabels: null
            podAnnotations: null
            serviceAccount: {create: false}
            disruptionBudget: {enabled: false}
            networkPolicy: {egressPorts: [], credentialAgents: false}
            """);

    assertThat(chart.names())
        .containsExactlyInAnyOrder(
            DEPLOYMENT,
            "ConfigMap/tintype",
            "Service/tintype",
            "HorizontalPodAutoscaler/tintype",
            "NetworkPolicy/tintype");
    assertThat(chart.at(DEPLOYMENT, "/spec/replicas")).isNull();
    assertThat(chart.at(DEPLOYMENT, POD + "/serviceAccountName")).isEqualTo("default");
    assertThat((JsonArray) chart.at("NetworkPolicy/tintype", "/spec/egress")).hasSize(1);
  }

  @Test
  void settings_awkwardValues_stayText() throws Exception {
    List<String> texts =
        List.of(
            "a: b # c",
            "$(HOME)",
            "{{ .Release.Name }}",
            "no",
            "007",
            "1e3",
            "null",
            "",
            " a ",
            "\"'\\",
            "one\n---\nkind: Secret",
            "*a &b <c>",
            "é😀\t");
    JsonObject settings = JsonObject.of("BIG", 20_000_000, "PART", 0.25, "OFF", false, "ZERO", 0);
    texts.forEach(text -> settings.put("TEXT_" + texts.indexOf(text), text));
    settings.putNull("TINTYPE_MAX_STALE").putNull("UNSET");

    Map<String, String> values =
        Manifests.chart(JsonObject.of("settings", settings).encode()).settings();

    assertThat(values)
        .containsAllEntriesOf(
            Map.of("BIG", "20000000", "PART", "0.25", "OFF", "false", "ZERO", "0"))
        .doesNotContainKeys("TINTYPE_MAX_STALE", "UNSET");
    texts.forEach(text -> assertThat(values).containsEntry("TEXT_" + texts.indexOf(text), text));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "replicaCount: 2 | replicaCount",
        "route: {hostname: a} | hostname",
        "image: {tag: 1.10} | tag",
        "image: {digest: abc} | digest",
        "storage: file | storage",
        "sources: {a: 'ftp://host/'} | sources",
        "sources: {a: 'https://user:password@host/'} | sources",
        "sources: {My-Shop: 'https://host/'} | My-Shop",
        "trustedProxies: [gateway] | trustedProxies",
        "tracing: {endpoint: 'collector:4318'} | endpoint",
        "tracing: {protocol: http/json} | protocol",
        "route: {timeout: 1 hour} | timeout",
        "hostnames: [] | hostnames",
        "networkPolicy: {egressPorts: [70000]} | egressPorts",
        "networkPolicy: {managementFrom: null} | managementFrom",
        "secretSettings: {IMGPROXY_KEY: {name: a}} | key",
        "extraEnv: [{name: A, value: 1}] | extraEnv",
        "settings: {TINTYPE_FETCH_ALLOW: [a]} | TINTYPE_FETCH_ALLOW",
        "settings: {TINTYPE_MAX_UPLOAD_SIZE: large} | TINTYPE_MAX_UPLOAD_SIZE",
        "settings: {TINTYPE_API_KEYS: a} | name that in secretSettings",
        "settings: {TINTYPE_STORAGE: file} | TINTYPE_STORAGE is the chart's to set",
        "settings: {TINTYPE_PORT: 80} | TINTYPE_PORT is the chart's to set",
        "settings: {TINTYPE_COPY_CACHE_SIZE: 3.5G} | disk.data (3584Mi) must be larger",
        "settings: {TINTYPE_COPY_CACHE_SIZE: null} | TINTYPE_COPY_CACHE_SIZE (10G)",
        "settings: {TINTYPE_MAX_UPLOAD_SIZE: 200000000} | disk.spool (5Gi) must be larger",
        "autoscaling: {minReplicas: 6} | minReplicas is above"
      })
  void values_mistake_isRefusedByName(String values, String message) {
    assertThatThrownBy(() -> Manifests.render(CHART, "tintype", values))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "TINTYPE_DATABASE_URL, a",
    "TINTYPE_SIGNING_KEYS, a",
    "TINTYPE_THUMBOR_KEYS, a",
    "IMGPROXY_KEY, a",
    "IMGPROXY_SALT, a",
    "IMGPROXY_SECRET, a",
    "IMGPROXY_SOURCE_URL_ENCRYPTION_KEY, a",
    "IMGPROXY_TRUSTED_SIGNATURES, a",
    "OTEL_EXPORTER_OTLP_HEADERS, a=b",
    "OTEL_EXPORTER_OTLP_TRACES_HEADERS, a=b",
    "AWS_SECRET_ACCESS_KEY, a",
    "AWS_SESSION_TOKEN, a",
    "AWS_CONTAINER_AUTHORIZATION_TOKEN, a",
    "PGPASSWORD, a",
    "TINTYPE_SOURCE_SHOP, https://user:a@example.org/",
    "TINTYPE_THUMBOR_BASE_URL, https://example.org/?sv=1&sig=a",
    "IMGPROXY_URL_REPLACEMENTS, shop://=https://user:a@example.org/",
    "https_proxy, user:a@example.org:3128",
    "JAVA_OPTS, -Djavax.net.ssl.trustStorePassword=a"
  })
  void settings_secret_isKeptOutOfTheConfigMap(String name, String value) {
    String values = JsonObject.of("settings", JsonObject.of(name, value)).encode();

    assertThatThrownBy(() -> Manifests.render(CHART, "tintype", values))
        .hasMessageContaining(name + " would be in a ConfigMap");
  }

  @Test
  void settings_thatOnlyResembleSecrets_areTaken() throws Exception {
    Map<String, String> plain =
        Map.of(
            "TINTYPE_API_KEYS_FILE", "/etc/keys",
            "TINTYPE_PRESET_KEY", "w=100",
            "TINTYPE_SOURCE_TOKEN", "https://example.org/@shop/?v=2",
            "IMGPROXY_SIGNATURE_SIZE", "8",
            "IMGPROXY_ENABLE_DEBUG_HEADERS", "true",
            "OTEL_EXPORTER_OTLP_CLIENT_KEY", "/etc/tls/key.pem");

    assertThat(Manifests.chart(JsonObject.of("settings", plain).encode()).settings())
        .containsAllEntriesOf(plain);
  }

  @Test
  void credentialAgents_switchedOff_areLeftOutOfTheOpenPorts() throws Exception {
    Manifests chart = Manifests.chart("networkPolicy: {credentialAgents: false}");
    String policy = "NetworkPolicy/tintype";

    assertThat((JsonArray) chart.at(policy, "/spec/egress")).hasSize(2);
    assertThat(chart.at(policy, "/spec/egress/1/ports/0/port")).isEqualTo(80);
    assertThat(chart.at(policy, "/spec/egress/1/to"))
        .isEqualTo(
            new JsonArray(
                """
                [{"namespaceSelector": {}},
                 {"ipBlock": {"cidr": "0.0.0.0/0", "except": ["169.254.0.0/16"]}},
                 {"ipBlock": {"cidr": "::/0", "except": ["fd00:ec2::/32", "fd20:ce::254/128"]}}]
                """));
  }

  @Test
  void changedSetting_rollsThePods() throws IOException {
    assertThat(
            List.of(
                checksum("{}"),
                checksum("settings: {TINTYPE_PAGE: false}"),
                checksum("sources: {a: 's3://bucket'}"),
                checksum("trustedProxies: [10.0.0.1]")))
        .doesNotHaveDuplicates();
    assertThat(checksum("hostnames: [example.com]")).isEqualTo(checksum("{}"));
  }

  @Test
  void releases_withLongNamesInOneNamespace_shareNothing() throws Exception {
    List<String> releases = List.of("a".repeat(52) + "1", "a".repeat(52) + "2");
    Manifests both =
        Manifests.of(
            Manifests.render(CHART, releases.get(0), MONITORED)
                + Manifests.render(CHART, releases.get(1), MONITORED));
    Map<String, String> fields = both.fields();

    assertThat(fields.keySet())
        .filteredOn(path -> path.endsWith("/app.kubernetes.io/name"))
        .allMatch(path -> fields.containsKey(path.replaceFirst("name$", "instance")));
    for (String release : releases) {
      String name = release + "-tintype";
      JsonObject files = (JsonObject) both.at("ConfigMap/" + name + "-dashboard", "/data");
      String dashboard = files.getString(name + ".json");
      assertThat(both.at("Service/" + name, "/spec/selector/app.kubernetes.io~1instance"))
          .isEqualTo(release);
      assertThat(name).hasSizeLessThan(64);
      assertThat(Manifests.objects(both.at("PrometheusRule/" + name, "/spec/groups/0/rules")))
          .extracting(rule -> rule.getString("expr"))
          .allMatch(query -> query.contains("job=\"" + name + "\", namespace=\"tintype\""))
          .noneMatch(query -> query.contains("job=\"tintype\""));
      assertThat(dashboard).contains(name + "\\\"", "{{status}}").doesNotContain("\\\"tintype\\\"");
      assertThat(new JsonObject(dashboard).getString("uid")).matches("tintype-\\w{16}");
    }
  }

  @Test
  void release_thatCannotNameAService_needsAnOverride() throws Exception {
    assertThatThrownBy(() -> Manifests.render(CHART, "2026", "{}"))
        .hasMessageContaining("set fullnameOverride");
    assertThat(Manifests.of(Manifests.render(CHART, "2026", "fullnameOverride: 'on'")).names())
        .contains("Service/on");
  }

  @Test
  void alerts_bracesInAnAnnotation_areLeftForPrometheus() throws Exception {
    Path chart = copyOfTheChart();
    Path alerts = chart.resolve("monitoring/alerts.yaml");
    String summary = "No replica in {{ $labels.namespace }} answers.";
    Files.writeString(alerts, Files.readString(alerts).replace("No replica answers.", summary));

    assertThat(
            Manifests.of(Manifests.render(chart, "tintype", MONITORED))
                .at("PrometheusRule/tintype", "/spec/groups/0/rules/0/annotations/summary"))
        .isEqualTo(summary);
  }

  @Test
  void notes_warnOfWhatIsNotSet() throws IOException {
    Path chart = copyOfTheChart();
    // Helm prints notes only when it installs.
    Files.writeString(
        chart.resolve("templates/notes.yaml"),
        "notes: {{ include \"tintype/templates/NOTES.txt\" . | quote }}");

    assertThat(Manifests.render(chart, "tintype", "ingress: {enabled: true}"))
        .contains("api-keys in tintype", "trustedProxies is empty", "Set hostnames", "4 64k");
    assertThat(Manifests.render(chart, "tintype", "{trustedProxies: ['::1'], hostnames: [a.org]}"))
        .doesNotContain("trustedProxies is empty", "Set hostnames", "4 64k", "no database");
    assertThat(Manifests.render(chart, "tintype", "secretSettings: {TINTYPE_DATABASE_URL: null}"))
        .contains("names no database");
  }

  private static String checksum(String values) throws IOException {
    return Manifests.render(CHART, "tintype", values)
        .lines()
        .filter(line -> line.contains("checksum/settings"))
        .findFirst()
        .orElseThrow();
  }

  private static Path copyOfTheChart() throws IOException {
    Path copy = TestFolders.create();
    for (Path file : TestFolders.files(CHART)) {
      Path target = copy.resolve(CHART.relativize(file));
      Files.createDirectories(target.getParent());
      Files.copy(file, target);
    }
    return copy;
  }
}
