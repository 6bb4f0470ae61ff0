/** Whose an image is and who may act on it: spaces, their quotas, keys and tickets. */
@NullMarked
package dev.tintype.images.spaces;

import org.jspecify.annotations.NullMarked;
