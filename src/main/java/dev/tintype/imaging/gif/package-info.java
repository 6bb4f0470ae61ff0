/** Writes GIF files: a palette for each frame, dithering, transparency and animation. */
@NullMarked
package dev.tintype.imaging.gif;

import org.jspecify.annotations.NullMarked;
