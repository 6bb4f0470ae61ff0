package dev.tintype.imaging.format;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that can be written. */
public enum Format {
  JPEG("image/jpeg"),
  PNG("image/png"),
  GIF("image/gif"),
  WEBP("image/webp"),
  AVIF("image/avif"),
  WBMP("image/vnd.wap.wbmp");

  private final String mimeType;

  Format(String mimeType) {
    this.mimeType = mimeType;
  }

  /** Reads a name or file extension in any letter case. */
  public static Optional<Format> named(String name) {
    String wanted = name.equalsIgnoreCase("jpg") ? "jpeg" : name;
    return Arrays.stream(values()).filter(f -> f.name().equalsIgnoreCase(wanted)).findFirst();
  }

  public String mimeType() {
    return mimeType;
  }

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String extension() {
    return this == JPEG ? "jpg" : keyword();
  }

  public boolean hasAlpha() {
    return this != JPEG && this != WBMP;
  }

  public boolean animates() {
    return this == GIF || this == WEBP;
  }

  public boolean hasQuality() {
    return this == JPEG || this == WEBP || this == AVIF;
  }
}
