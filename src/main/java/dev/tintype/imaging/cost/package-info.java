@NullMarked
package dev.tintype.imaging.cost;

import org.jspecify.annotations.NullMarked;
