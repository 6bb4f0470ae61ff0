/** Stored images: their records, originals, reduced copies and renderings. */
@NullMarked
package dev.tintype.library;

import org.jspecify.annotations.NullMarked;
