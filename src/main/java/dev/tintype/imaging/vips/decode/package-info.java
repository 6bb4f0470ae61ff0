@NullMarked
package dev.tintype.imaging.vips.decode;

import org.jspecify.annotations.NullMarked;
