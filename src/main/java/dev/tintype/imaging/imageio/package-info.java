/**
 * Codecs in pure Java. Containers are taken apart here, and ImageIO decodes only their bare pixels,
 * so that no oddity in the metadata can fail a file.
 */
@NullMarked
package dev.tintype.imaging.imageio;

import org.jspecify.annotations.NullMarked;
