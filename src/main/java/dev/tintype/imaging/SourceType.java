package dev.tintype.imaging;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that can be decoded. */
public enum SourceType {
  JPEG,
  PNG,
  GIF,
  WEBP,
  AVIF,
  HEIC,
  TIFF,
  BMP;

  public static Optional<SourceType> fromMimeType(String mimeType) {
    return Arrays.stream(values()).filter(type -> type.mimeType().equals(mimeType)).findFirst();
  }

  public String mimeType() {
    return "image/" + name().toLowerCase(Locale.ROOT);
  }
}
