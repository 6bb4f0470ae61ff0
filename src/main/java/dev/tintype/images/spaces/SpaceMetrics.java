package dev.tintype.images.spaces;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.MultiGauge;
import io.micrometer.core.instrument.Tags;
import io.vertx.core.Future;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The usage of the largest spaces, and of all others together, so that the series stay few. */
public final class SpaceMetrics {
  private static final int NAMED_SPACES = 50;

  /** No space can have this name. */
  private static final String OTHERS = "_other";

  private final SpaceTable table;
  private final MultiGauge images;
  private final MultiGauge bytes;

  public SpaceMetrics(SpaceTable table, MeterRegistry registry) {
    this.table = table;
    this.images =
        MultiGauge.builder("tintype.space.images")
            .description("Images that a space holds")
            .register(registry);
    this.bytes =
        MultiGauge.builder("tintype.space.bytes")
            .description("Bytes of a space's originals")
            .register(registry);
  }

  public Future<Void> refresh() {
    return table
        .largest(NAMED_SPACES)
        .onSuccess(
            spaces -> {
              show(images, spaces, Space::images);
              show(bytes, spaces, Space::bytes);
            })
        .mapEmpty();
  }

  private static void show(MultiGauge gauge, List<Space> spaces, Function<Space, Long> value) {
    List<MultiGauge.Row<?>> rows = new ArrayList<>();
    for (Space space : spaces) {
      rows.add(
          MultiGauge.Row.of(
              Tags.of("space", space.name().isEmpty() ? OTHERS : space.name()),
              value.apply(space)));
    }
    gauge.register(rows, true);
  }
}
