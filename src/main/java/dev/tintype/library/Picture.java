package dev.tintype.library;

import dev.tintype.imaging.Size;

/** What decoding found out about an image. The size is upright. */
record Picture(Size size, int frames, boolean hasAlpha, String dominantColor, String thumbhash) {}
