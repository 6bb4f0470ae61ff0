/** From rendering parameters to a plan that an engine carries out. Free of HTTP and storage. */
@NullMarked
package dev.tintype.rendering;

import org.jspecify.annotations.NullMarked;
