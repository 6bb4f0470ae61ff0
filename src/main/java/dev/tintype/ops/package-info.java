/** What operators use: probes, metrics, logs and housekeeping. */
@NullMarked
package dev.tintype.ops;

import org.jspecify.annotations.NullMarked;
