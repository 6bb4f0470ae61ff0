/** Brings decoded pixels into sRGB. */
@NullMarked
package dev.tintype.imaging.vips.color;

import org.jspecify.annotations.NullMarked;
