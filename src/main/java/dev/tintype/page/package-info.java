/** The web page at the root, and the route through which it signs URLs. */
@NullMarked
package dev.tintype.page;

import org.jspecify.annotations.NullMarked;
