/** The engine that needs no native library: ImageIO, TwelveMonkeys and imgscalr. */
@NullMarked
package dev.tintype.imaging.portable;

import org.jspecify.annotations.NullMarked;
