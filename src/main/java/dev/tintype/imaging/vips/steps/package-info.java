@NullMarked
package dev.tintype.imaging.vips.steps;

import org.jspecify.annotations.NullMarked;
