package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The Helm chart and the kustomize files make the same resources, field by field. */
class ChartAgreementTest {
  /** The fields that only one of them has, as patterns by their reason. */
  private static final Map<String, String> DELIBERATE =
      Map.of(
          "Helm labels what it owns",
          "\\w+/[\\w-]+/metadata/labels/app.kubernetes.io/(name|version|managed-by)",
          "Releases share a namespace, and the released selectors cannot change",
          ".*/app.kubernetes.io/instance",
          "Each release is a job of its own",
          "ServiceMonitor/tintype/spec/jobLabel",
          "kustomize rolls the pods by a hash in the ConfigMap's name",
          "Deployment/tintype/spec/template/metadata/annotations/checksum/settings",
          "Pods of the released files may depend on the default account's role",
          "ServiceAccount/.*|Deployment/tintype/spec/template/spec/serviceAccountName",
          "The chart spells out Kubernetes' default",
          "Deployment/.*/imagePullPolicy");

  private static final String AS_PRODUCTION =
      """
      image: {repository: registry.example.org/tintype}
      monitoring: {serviceMonitor: true, alerts: true, dashboard: true}
      """;

  private static Manifests production;

  @BeforeAll
  static void build() throws Exception {
    production = Manifests.kustomization(Path.of("k8s/overlays/production"));
  }

  @Test
  void chart_agreesWithTheProductionOverlay() throws Exception {
    Manifests chart = Manifests.chart(AS_PRODUCTION);

    assertThat(differences(chart, production)).isEmpty();
    Map<String, String> ours = chart.fields();
    Map<String, String> theirs = production.fields();
    List<String> oneSided =
        paths(ours, theirs).filter(p -> ours.containsKey(p) != theirs.containsKey(p)).toList();
    DELIBERATE.forEach(
        (reason, pattern) -> assertThat(oneSided).as(reason).anyMatch(p -> p.matches(pattern)));
  }

  @Test
  void chartWithAnIngress_agreesWithThatComponent() throws Exception {
    Path overlay = TestFolders.create();
    Files.writeString(
        overlay.resolve("kustomization.yaml"),
        """
        namespace: tintype
        resources: [%1$s/base]
        components: [%1$s/components/ingress]
        """
            .formatted(overlay.relativize(Path.of("k8s").toAbsolutePath())));
    Manifests chart = Manifests.chart("{route: {enabled: false}, ingress: {enabled: true}}");

    assertThat(chart.names()).contains("Ingress/tintype");
    assertThat(differences(chart, Manifests.kustomization(overlay))).isEmpty();
  }

  @Test
  void differences_changedAddedOrMissingField_areFound() throws Exception {
    Manifests chart =
        Manifests.chart(
            AS_PRODUCTION
                + """
                settings: {TINTYPE_MAX_STALE: 5m}
                priorityClassName: high
                route: {timeout: ""}
                """);

    assertThat(differences(chart, production))
        .containsExactly(
            "ConfigMap/tintype/data/TINTYPE_MAX_STALE: \"5m\" and \"10m\"",
            "Deployment/tintype/spec/template/spec/priorityClassName: \"high\" and null",
            "HTTPRoute/tintype/spec/rules/0/timeouts/request: null and \"1h\"");
  }

  private static List<String> differences(Manifests chart, Manifests kustomized) {
    Map<String, String> ours = new HashMap<>(chart.fields());
    // The one value that differs: a release's alerts watch only its own namespace.
    ours.replaceAll(
        (path, value) ->
            path.endsWith("/expr") ? value.replace(", namespace=\\\"tintype\\\"", "") : value);
    Map<String, String> theirs = kustomized.fields();
    return paths(ours, theirs)
        .filter(path -> !Objects.equals(ours.get(path), theirs.get(path)))
        .filter(
            path ->
                (ours.containsKey(path) && theirs.containsKey(path))
                    || DELIBERATE.values().stream().noneMatch(path::matches))
        .map(path -> path + ": " + ours.get(path) + " and " + theirs.get(path))
        .toList();
  }

  private static Stream<String> paths(Map<String, String> one, Map<String, String> other) {
    return Stream.concat(one.keySet().stream(), other.keySet().stream()).distinct().sorted();
  }
}
