/** What a caller asks to have made of an image, and Tintype's own parameters for that. */
@NullMarked
package dev.tintype.images.spec;

import org.jspecify.annotations.NullMarked;
