package dev.tintype.imaging;

import java.nio.file.Path;

/**
 * A reduced copy of a source: upright, in sRGB, 8 bits deep and without metadata.
 *
 * @param type JPEG, at {@link #JPEG_QUALITY} and perhaps with colour at half resolution, or PNG
 */
public record Copy(Path file, SourceType type, Size size) {
  public static final int JPEG_QUALITY = 92;
}
