/**
 * Quick readers and writers for the simplest PNGs. They run on the calling thread, where libvips
 * would hand each strip to another.
 */
@NullMarked
package dev.tintype.imaging.png;

import org.jspecify.annotations.NullMarked;
