package dev.tintype.images.events;

import dev.tintype.base.problem.Problem;
import dev.tintype.platform.fetch.JsonPoster;
import dev.tintype.platform.fetch.WebUrl;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.vertx.core.Future;
import io.vertx.core.VerticleBase;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Delivers events. Each webhook has one batch under way at a time, and waits for no other's. */
public final class WebhookSender extends VerticleBase {
  private static final Logger LOG = LoggerFactory.getLogger(WebhookSender.class);
  private static final Duration POLL = Duration.ofMillis(400);

  /** Beyond this much under way, no more is leased. */
  private static final long MAX_BYTES = 32 << 20;

  private final DeliveryTable table;
  private final JsonPoster poster;
  private final Function<Event, JsonObject> payload;
  private final Counter delivered;
  private final Counter failed;
  private final Counter abandoned;
  private volatile double oldest;

  // Touched only on the verticle's event loop.
  private final Set<String> busy = new HashSet<>();
  private long bytes;
  private boolean leasing;
  private boolean stopped;

  public WebhookSender(
      DeliveryTable table,
      JsonPoster poster,
      Function<Event, JsonObject> payload,
      MeterRegistry registry) {
    this.table = table;
    this.poster = poster;
    this.payload = payload;
    this.delivered = counter("delivered", registry);
    this.failed = counter("failed", registry);
    this.abandoned = counter("abandoned", registry);
    Gauge.builder("tintype.webhook.oldest.seconds", () -> oldest)
        .description("Age of the oldest event that a webhook has yet to take")
        .register(registry);
  }

  private static Counter counter(String outcome, MeterRegistry registry) {
    return Counter.builder("tintype.webhook.attempts")
        .description("Attempts to deliver an event")
        .tag("outcome", outcome)
        .register(registry);
  }

  @Override
  public Future<?> start() {
    vertx.setPeriodic(POLL.toMillis(), _ -> lease());
    return Future.succeededFuture();
  }

  @Override
  public Future<?> stop() {
    stopped = true;
    return Future.succeededFuture();
  }

  public Future<Void> refreshGauge() {
    return table.oldest().onSuccess(seconds -> oldest = seconds).mapEmpty();
  }

  private void lease() {
    if (leasing || stopped || bytes > MAX_BYTES) {
      return;
    }
    leasing = true;
    table
        .lease(Set.copyOf(busy))
        .andThen(_ -> leasing = false)
        .onFailure(failure -> LOG.debug("Deliveries could not be leased", failure))
        .onSuccess(
            due ->
                due.stream()
                    .collect(Collectors.groupingBy(DeliveryTable.Delivery::webhook))
                    .forEach(this::send));
  }

  private void send(String webhook, List<DeliveryTable.Delivery> batch) {
    busy.add(webhook);
    List<Future<Boolean>> attempts = batch.stream().map(this::attempt).toList();
    Future.join(attempts)
        .onComplete(
            _ -> {
              busy.remove(webhook);
              // More may be waiting. A receiver that fails is left until the next poll.
              if (attempts.stream().allMatch(attempt -> attempt.succeeded() && attempt.result())) {
                lease();
              }
            });
  }

  /** Says whether the receiver took it. */
  private Future<Boolean> attempt(DeliveryTable.Delivery delivery) {
    byte[] body = payload.apply(delivery.event()).toBuffer().getBytes();
    bytes += body.length;
    Map<String, String> headers =
        WebhookSignature.headers(delivery.secret(), Long.toString(delivery.event().id()), body);
    return poster
        .post(WebUrl.parse(delivery.url()).orElseThrow(), headers, body)
        .andThen(_ -> bytes -= body.length)
        .compose(
            _ -> {
              delivered.increment();
              return table.succeeded(delivery).map(true);
            },
            failure -> noteFailure(delivery, Problem.from(failure).detail()).map(false));
  }

  private Future<?> noteFailure(DeliveryTable.Delivery delivery, String reason) {
    return table
        .failed(delivery, reason)
        .onSuccess(
            givenUp -> {
              (givenUp ? abandoned : failed).increment();
              (givenUp ? LOG.atWarn() : LOG.atDebug())
                  .log("Could not deliver {}: {}", delivery, reason);
            });
  }
}
