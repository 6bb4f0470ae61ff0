@NullMarked
package dev.tintype.images.input;

import org.jspecify.annotations.NullMarked;
