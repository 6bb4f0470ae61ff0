@NullMarked
package dev.tintype.imaging.vips.binding;

import org.jspecify.annotations.NullMarked;
