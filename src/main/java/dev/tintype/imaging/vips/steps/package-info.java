/** Resizes, turns and finishes a picture in libvips. */
@NullMarked
package dev.tintype.imaging.vips.steps;

import org.jspecify.annotations.NullMarked;
