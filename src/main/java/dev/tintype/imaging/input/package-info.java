@NullMarked
package dev.tintype.imaging.input;

import org.jspecify.annotations.NullMarked;
