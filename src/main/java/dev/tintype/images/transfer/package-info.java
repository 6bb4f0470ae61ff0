/** Copying a library's originals from one storage to another. */
@NullMarked
package dev.tintype.images.transfer;

import org.jspecify.annotations.NullMarked;
