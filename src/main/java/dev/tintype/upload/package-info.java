/** Streaming intake: from a request's body to a checked file in scratch space. */
@NullMarked
package dev.tintype.upload;

import org.jspecify.annotations.NullMarked;
