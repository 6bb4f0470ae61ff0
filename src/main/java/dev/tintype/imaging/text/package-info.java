/** Fonts, and text as outlines, with a font chosen for each run of characters. */
@NullMarked
package dev.tintype.imaging.text;

import org.jspecify.annotations.NullMarked;
