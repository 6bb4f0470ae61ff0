package dev.tintype.images.events;

import java.time.OffsetDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A receiver of events, and how it has been answering.
 *
 * @param space null for every space
 * @param pending deliveries that are still to succeed, counted up to a bound
 */
public record Webhook(
    String id,
    String url,
    @Nullable String space,
    long pending,
    @Nullable OffsetDateTime lastSuccessAt,
    @Nullable OffsetDateTime failingSince,
    @Nullable String lastError,
    OffsetDateTime createdAt) {}
