/** Where an image is and how its pixels are reached, whatever kind of place holds it. */
@NullMarked
package dev.tintype.images.input;

import org.jspecify.annotations.NullMarked;
