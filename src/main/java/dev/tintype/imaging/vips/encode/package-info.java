/** Writes the native engine's results as files. */
@NullMarked
package dev.tintype.imaging.vips.encode;

import org.jspecify.annotations.NullMarked;
