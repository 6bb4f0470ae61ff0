/** A rendering worked out as plain values, for an engine to carry out. */
@NullMarked
package dev.tintype.imaging.plan;

import org.jspecify.annotations.NullMarked;
