@NullMarked
package dev.tintype.imaging.engine;

import org.jspecify.annotations.NullMarked;
