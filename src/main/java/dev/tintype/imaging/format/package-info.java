@NullMarked
package dev.tintype.imaging.format;

import org.jspecify.annotations.NullMarked;
