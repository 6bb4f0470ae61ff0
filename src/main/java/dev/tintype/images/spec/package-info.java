@NullMarked
package dev.tintype.images.spec;

import org.jspecify.annotations.NullMarked;
