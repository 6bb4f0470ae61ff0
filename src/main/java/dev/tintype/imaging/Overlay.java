package dev.tintype.imaging;

import java.awt.image.BufferedImage;

/**
 * A picture that is resized to {@code place} and laid over every finished frame.
 *
 * @param image {@code TYPE_INT_ARGB}; only read
 * @param place within the canvas
 */
public record Overlay(BufferedImage image, Region place, double opacity) {}
