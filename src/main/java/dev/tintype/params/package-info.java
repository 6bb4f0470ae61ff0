/** Reading request parameters as people type them. */
@NullMarked
package dev.tintype.params;

import org.jspecify.annotations.NullMarked;
