/** Sizes, regions and turns. */
@NullMarked
package dev.tintype.imaging.geometry;

import org.jspecify.annotations.NullMarked;
