/** File formats, their encoding options, and pixels as Java holds them. */
@NullMarked
package dev.tintype.imaging.format;

import org.jspecify.annotations.NullMarked;
