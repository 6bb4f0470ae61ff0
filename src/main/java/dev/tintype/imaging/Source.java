package dev.tintype.imaging;

import java.nio.file.Path;

/**
 * An image file and what its header says.
 *
 * @param size of one frame, upright
 * @param orientation what makes the decoded pixels upright
 * @param frames 1 unless it is an animation; the pages of a TIFF or HEIC file are not frames
 * @param decodeMemory bytes that the decoder holds whatever is made of its pixels, such as a
 *     progressive JPEG's coefficients
 */
public record Source(
    Path file,
    SourceType type,
    Size size,
    Turn orientation,
    int frames,
    boolean hasAlpha,
    long decodeMemory) {}
