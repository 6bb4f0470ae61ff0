/** Geometry, formats and the engine interface. Nothing here or below knows about HTTP. */
@NullMarked
package dev.tintype.imaging;

import org.jspecify.annotations.NullMarked;
