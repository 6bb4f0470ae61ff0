/** libvips' images and operations, as Java objects. */
@NullMarked
package dev.tintype.imaging.vips.binding;

import org.jspecify.annotations.NullMarked;
