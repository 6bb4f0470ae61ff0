@NullMarked
package dev.tintype.imaging.vips.encode;

import org.jspecify.annotations.NullMarked;
