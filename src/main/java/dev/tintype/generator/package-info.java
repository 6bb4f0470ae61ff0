/** What all generators share: reading a request, its cache key, encoding, and the routes. */
@NullMarked
package dev.tintype.generator;

import org.jspecify.annotations.NullMarked;
