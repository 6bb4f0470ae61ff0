/** The time that pixel work is expected to take, and its stages in a trace. */
@NullMarked
package dev.tintype.imaging.cost;

import org.jspecify.annotations.NullMarked;
