package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;

import com.marcnuri.helm.Helm;
import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import io.vertx.core.json.pointer.JsonPointer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Kubernetes resources that fit their schemas. Nothing here asks a cluster. */
record Manifests(List<JsonObject> resources) {
  static final Path CHART = Path.of("k8s/chart");
  static final String POD = "/spec/template/spec";
  static final String CONTAINER = POD + "/containers/0";

  /** The chart as the release "tintype" in the namespace "tintype". */
  static Manifests chart(String values) throws Exception {
    return of(render(CHART, "tintype", values));
  }

  static String render(Path chart, String release, String values) throws IOException {
    return new Helm(chart)
        .template()
        .withName(release)
        .withNamespace("tintype")
        .withValuesFile(write(values))
        .call();
  }

  static Manifests kustomization(Path folder) throws Exception {
    return of(NodeTools.run("k8s", "kustomize.js", folder.toString()));
  }

  static Manifests of(String yaml) throws Exception {
    JsonObject result = validate(List.of(write(yaml)));
    assertThat(result.getJsonArray("errors")).isEmpty();
    return new Manifests(objects(result.getJsonArray("resources")));
  }

  /** The files' {@code resources} and {@code errors}. */
  static JsonObject validate(List<Path> files) throws Exception {
    String[] names = files.stream().map(Path::toString).toArray(String[]::new);
    return new JsonObject(NodeTools.run("k8s", "validate.js", names));
  }

  static Path write(String yaml) throws IOException {
    return Files.writeString(TestFolders.create().resolve("file.yaml"), yaml);
  }

  static List<JsonObject> objects(Object list) {
    return ((JsonArray) list).stream().map(JsonObject.class::cast).toList();
  }

  /** Such as {@code Service/tintype}. */
  List<String> names() {
    return resources.stream().map(Manifests::name).toList();
  }

  /** What a JSON pointer finds in the named resource, or null. */
  Object at(String name, String pointer) {
    assertThat(names()).containsOnlyOnce(name);
    return JsonPointer.from(pointer).queryJson(resources.get(names().indexOf(name)));
  }

  /** The variables of the release "tintype", with stand-ins for the secrets that it needs. */
  Map<String, String> settings() {
    Map<String, String> values = new HashMap<>();
    values.put("TINTYPE_API_KEYS", "key");
    values.put("TINTYPE_DATABASE_URL", "postgresql://tintype@localhost/tintype");
    ((JsonObject) at("ConfigMap/tintype", "/data"))
        .forEach(entry -> values.put(entry.getKey(), (String) entry.getValue()));
    return values;
  }

  /** Every value by its path, such as {@code Service/tintype/spec/ports/0/port}, as JSON. */
  Map<String, String> fields() {
    Map<String, String> fields = new TreeMap<>();
    assertThat(names()).doesNotHaveDuplicates();
    resources.forEach(resource -> flatten(name(resource), resource, fields));
    return fields;
  }

  private static void flatten(String path, Object value, Map<String, String> fields) {
    if (value instanceof JsonObject object && !object.isEmpty()) {
      object.fieldNames().forEach(key -> flatten(path + "/" + key, object.getValue(key), fields));
    } else if (value instanceof JsonArray array && !array.isEmpty()) {
      for (int i = 0; i < array.size(); i++) {
        // The order of variables means nothing.
        Object key = path.endsWith("/env") ? array.getJsonObject(i).getString("name") : i;
        flatten(path + "/" + key, array.getValue(i), fields);
      }
    } else {
      fields.put(path, Json.encode(value));
    }
  }

  private static String name(JsonObject resource) {
    return resource.getString("kind") + "/" + resource.getJsonObject("metadata").getString("name");
  }
}
