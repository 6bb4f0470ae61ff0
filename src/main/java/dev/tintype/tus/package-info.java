/** Resumable uploads by the tus 1.0 protocol. */
@NullMarked
package dev.tintype.tus;

import org.jspecify.annotations.NullMarked;
