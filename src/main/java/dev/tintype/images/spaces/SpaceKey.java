package dev.tintype.images.spaces;

import java.time.Instant;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A key of one space, without its secret. */
public record SpaceKey(
    String id,
    String space,
    Set<Scope> scopes,
    @Nullable String name,
    @Nullable Instant expiresAt,
    Instant createdAt)
    implements Credential {}
