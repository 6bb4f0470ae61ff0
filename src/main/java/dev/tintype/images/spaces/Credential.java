package dev.tintype.images.spaces;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What a token that Tintype gave out stands for. */
public sealed interface Credential permits SpaceKey, Ticket {
  String space();

  /** Null for never. */
  @Nullable Instant expiresAt();

  default boolean hasExpired() {
    Instant end = expiresAt();
    return end != null && !Instant.now().isBefore(end);
  }
}
