/** Backdrops, overlays and corners in plain Java, which both engines share. */
@NullMarked
package dev.tintype.imaging.finish;

import org.jspecify.annotations.NullMarked;
