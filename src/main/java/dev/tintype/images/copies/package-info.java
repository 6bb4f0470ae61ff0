/** Reduced copies: which there may be, where they are kept, and when they are made. */
@NullMarked
package dev.tintype.images.copies;

import org.jspecify.annotations.NullMarked;
