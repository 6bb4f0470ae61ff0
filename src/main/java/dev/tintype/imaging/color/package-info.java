/** Color that is named by the code points of ITU-T H.273 rather than by a profile. */
@NullMarked
package dev.tintype.imaging.color;

import org.jspecify.annotations.NullMarked;
