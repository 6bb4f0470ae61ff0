package dev.tintype.platform.tracing;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A span that is reported once it is over, with those inside it. */
public record PastStep(
    String name,
    Map<String, String> attributes,
    Instant start,
    Instant end,
    List<PastStep> parts,
    @Nullable Throwable failure) {}
