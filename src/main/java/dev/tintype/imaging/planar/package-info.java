/**
 * The direct path for JPEG: decoded by TurboJPEG, and resized as separate Y, Cb and Cr planes.
 * Color is never expanded or converted, so there are half as many samples to filter as in RGB.
 */
@NullMarked
package dev.tintype.imaging.planar;

import org.jspecify.annotations.NullMarked;
