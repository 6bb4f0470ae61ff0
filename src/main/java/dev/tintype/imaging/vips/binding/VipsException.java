package dev.tintype.imaging.vips.binding;

/** A failure in libvips' own words, which are for the log and never for a caller. */
public final class VipsException extends RuntimeException {
  public VipsException(String message) {
    super(message);
  }
}
