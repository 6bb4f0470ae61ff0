package dev.tintype.imaging.vips;

/** A failure in libvips' own words, which are for the log and never for a caller. */
final class VipsException extends RuntimeException {
  VipsException(String message) {
    super(message);
  }
}
