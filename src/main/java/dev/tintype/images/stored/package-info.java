/** Uploaded images, as inputs of renderings. */
@NullMarked
package dev.tintype.images.stored;

import org.jspecify.annotations.NullMarked;
