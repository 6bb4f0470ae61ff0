/** What is learnt from an image's content: once, for all replicas, and for as long as it exists. */
@NullMarked
package dev.tintype.images.facts;

import org.jspecify.annotations.NullMarked;
