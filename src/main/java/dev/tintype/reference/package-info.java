/** The OpenAPI file and its viewer. */
@NullMarked
package dev.tintype.reference;

import org.jspecify.annotations.NullMarked;
