package dev.tintype.images.catalog;

import dev.tintype.imaging.geometry.Size;

/** What decoding found out about an image. The size is upright. */
public record PictureDetails(
    Size size, int frames, boolean hasAlpha, String dominantColor, String thumbhash) {}
