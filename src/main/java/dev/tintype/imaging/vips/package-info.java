/** The native engine: libvips, called through {@code java.lang.foreign}. */
@NullMarked
package dev.tintype.imaging.vips;

import org.jspecify.annotations.NullMarked;
