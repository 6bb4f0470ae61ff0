@NullMarked
package dev.tintype.imaging.plan;

import org.jspecify.annotations.NullMarked;
