package dev.tintype.platform.tracing;

import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * Whether to trace. The SDK reads the rest of the {@code OTEL_} variables itself.
 *
 * @param overrides SDK properties that win over those variables
 */
public record TracingSettings(boolean on, Map<String, String> overrides) {
  private static final String HEADERS = "OTEL_EXPORTER_OTLP_HEADERS";

  public static TracingSettings read(Environment env) {
    Optional<String> common = env.text("OTEL_EXPORTER_OTLP_ENDPOINT");
    Optional<String> endpoint = env.text("OTEL_EXPORTER_OTLP_TRACES_ENDPOINT").or(() -> common);
    Optional<String> exporter = env.text("OTEL_TRACES_EXPORTER");
    boolean disabled = env.text("OTEL_SDK_DISABLED").filter("true"::equalsIgnoreCase).isPresent();
    Optional<String> protocol = env.text("OTEL_EXPORTER_OTLP_PROTOCOL");
    Optional<String> headers = env.secret(HEADERS);
    // A cluster may give every pod these variables, so another exporter is no reason to fail.
    boolean wanted =
        exporter
            .map(names -> names.matches("(?i)(.*,)?\\s*otlp\\s*(,.*)?"))
            .orElse(endpoint.isPresent());
    if (disabled || !wanted) {
      return new TracingSettings(false, Map.of());
    }
    Map<String, String> overrides = new HashMap<>();
    overrides.put("otel.traces.exporter", "otlp");
    overrides.put("otel.metrics.exporter", "none");
    overrides.put("otel.logs.exporter", "none");
    // The specification's default is HTTP and the SDK's is gRPC. gRPC's own port settles it.
    boolean grpcPort = endpoint.filter(url -> url.matches(".*:4317/?")).isPresent();
    overrides.put(
        "otel.exporter.otlp.protocol", protocol.orElse(grpcPort ? "grpc" : "http/protobuf"));
    headers.ifPresent(pairs -> overrides.put("otel.exporter.otlp.headers", pairs));
    headers.ifPresent(pairs -> checkPairs(HEADERS, pairs));
    String ownHeaders = "OTEL_EXPORTER_OTLP_TRACES_HEADERS";
    env.text(ownHeaders).ifPresent(pairs -> checkPairs(ownHeaders, pairs));
    return new TracingSettings(true, Map.copyOf(overrides));
  }

  /** The SDK's own complaints would repeat the value, which is a secret. */
  private static void checkPairs(String name, String pairs) {
    for (String pair : pairs.split(",", -1)) {
      if (!pair.isBlank() && !pair.matches(" *[\\w.-]+ *=([ -$&-~]|%[2-7]\\p{XDigit})+")) {
        throw StartupException.setting(
            name,
            "expected name=value pairs in ASCII, separated by commas, with a % written as %25");
      }
    }
  }
}
