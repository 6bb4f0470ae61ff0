/** OpenTelemetry spans. Only this package knows the library. */
@NullMarked
package dev.tintype.platform.tracing;

import org.jspecify.annotations.NullMarked;
