package dev.tintype.platform.tracing;

import dev.tintype.base.settings.StartupException;
import io.opentelemetry.api.common.AttributeKey;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.context.propagation.TextMapPropagator;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.spi.ConfigurationException;
import io.opentelemetry.sdk.resources.Resource;
import io.vertx.core.MultiMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The SDK, which sends finished spans from a bounded queue on a thread of its own. */
public final class Tracing implements AutoCloseable {
  private static final AttributeKey<String> SERVICE = AttributeKey.stringKey("service.name");
  private static final int FLUSH_SECONDS = 3;

  private static final class HeaderReader implements TextMapGetter<MultiMap> {
    @Override
    public Iterable<String> keys(MultiMap headers) {
      return headers.names();
    }

    @Override
    public @Nullable String get(@Nullable MultiMap headers, String name) {
      List<String> values = headers == null ? List.of() : headers.getAll(name);
      return values.isEmpty() ? null : String.join(",", values);
    }
  }

  private final OpenTelemetrySdk sdk;
  private final Tracer tracer;
  private final TextMapPropagator propagator;
  private final HeaderReader reader = new HeaderReader();

  private Tracing(OpenTelemetrySdk sdk) {
    this.sdk = sdk;
    this.tracer = sdk.getTracer("dev.tintype");
    this.propagator = sdk.getPropagators().getTextMapPropagator();
  }

  /** Blocks. Call it before Vert.x starts, which fixes what its contexts can hold. */
  public static Tracing start(TracingSettings settings) {
    RequestTrace.makeRoomInContexts();
    try {
      return new Tracing(
          AutoConfiguredOpenTelemetrySdk.builder()
              .addPropertiesSupplier(() -> Map.of("otel.propagators", "tracecontext"))
              .addPropertiesCustomizer(_ -> settings.overrides())
              .addResourceCustomizer((resource, _) -> named(resource))
              .disableShutdownHook()
              .build()
              .getOpenTelemetrySdk());
    } catch (ConfigurationException | IllegalArgumentException e) {
      throw new StartupException("OTEL_ settings: " + e.getMessage(), e);
    }
  }

  private static Resource named(Resource configured) {
    if (!String.valueOf(configured.getAttribute(SERVICE)).startsWith("unknown_service")) {
      return withVersion(configured);
    }
    return withVersion(configured.toBuilder().put(SERVICE, "tintype").build());
  }

  private static Resource withVersion(Resource configured) {
    return Optional.ofNullable(Tracing.class.getPackage().getImplementationVersion())
        .map(
            version -> Resource.builder().put("service.version", version).build().merge(configured))
        .orElse(configured);
  }

  /**
   * Begins a request's span, below the caller's if its headers name one. Call it on its context.
   */
  public RequestTrace begin(String name, MultiMap headers, Map<String, String> attributes) {
    Context caller = propagator.extract(Context.root(), headers, reader);
    Span span =
        SpanWriter.builder(tracer, caller, name, attributes)
            .setSpanKind(SpanKind.SERVER)
            .startSpan();
    return RequestTrace.enter(new SpanWriter(tracer, span));
  }

  @Override
  public void close() {
    sdk.shutdown().join(FLUSH_SECONDS, TimeUnit.SECONDS);
  }
}
