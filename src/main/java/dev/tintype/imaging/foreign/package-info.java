@NullMarked
package dev.tintype.imaging.foreign;

import org.jspecify.annotations.NullMarked;
