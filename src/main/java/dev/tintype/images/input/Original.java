package dev.tintype.images.input;

import dev.tintype.imaging.input.ImageInfo;

/** The content that a rendering is made of. It never changes. */
public record Original(String sha256, ImageInfo info) {}
