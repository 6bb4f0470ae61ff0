package dev.tintype.app;

import dev.tintype.api.spaces.EventRoute;
import dev.tintype.api.spaces.KeyRoutes;
import dev.tintype.api.spaces.SpaceRoutes;
import dev.tintype.api.spaces.TicketRoute;
import dev.tintype.api.spaces.WebhookRoutes;
import dev.tintype.images.events.DeliveryTable;
import dev.tintype.images.events.EventTable;
import dev.tintype.images.events.WebhookSender;
import dev.tintype.images.events.WebhookTable;
import dev.tintype.images.spaces.SpaceMetrics;
import dev.tintype.platform.fetch.JsonPoster;

/** The routes of spaces, keys, tickets and events, and the sending of webhooks. */
final class SpaceWiring {
  private SpaceWiring() {}

  /** Blocks. */
  static void add(Features features) {
    SpaceParts spaces = features.spaces;
    Settings settings = features.settings;
    features.endpoints.addAll(new SpaceRoutes(spaces.table()).endpoints());
    features.endpoints.addAll(
        new KeyRoutes(spaces.keys(), spaces.tokens(), spaces.identities()).endpoints());
    features.endpoints.add(
        new TicketRoute(
                spaces.tickets(),
                spaces.tokens(),
                settings.render().allowedTypes(),
                settings.upload().maxSize())
            .endpoint());
    features.sweeps.put("tickets", spaces.tickets()::sweep);
    features.sweeps.put(
        "the usage of spaces",
        new SpaceMetrics(spaces.table(), features.platform.registry())::refresh);
    addEvents(features, features.platform);
  }

  private static void addEvents(Features features, Platform platform) {
    EventTable events = new EventTable(platform.database());
    features.endpoints.add(new EventRoute(events).endpoint());
    features.endpoints.addAll(new WebhookRoutes(new WebhookTable(platform.database())).endpoints());
    WebhookSender sender =
        new WebhookSender(
            new DeliveryTable(platform.database()),
            new JsonPoster(platform.vertx(), DeliveryTable.TIMEOUT),
            EventRoute::json,
            platform.registry());
    platform.vertx().deployVerticle(sender).await();
    features.sweeps.put("events", events::sweep);
    features.sweeps.put("the age of deliveries", sender::refreshGauge);
  }
}
