/** Where a rendering's pixels come from: originals, reduced copies and local files. */
@NullMarked
package dev.tintype.images.copies;

import org.jspecify.annotations.NullMarked;
