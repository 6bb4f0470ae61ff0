/** Calls into native libraries. */
@NullMarked
package dev.tintype.imaging.foreign;

import org.jspecify.annotations.NullMarked;
