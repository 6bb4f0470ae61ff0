package dev.tintype.imaging.format;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** The kinds of file that can be decoded. */
public enum InputType {
  JPEG,
  PNG,
  GIF,
  WEBP,
  AVIF,
  HEIC,
  TIFF,
  BMP,
  JXL,
  SVG,
  PDF;

  public static Optional<InputType> fromMimeType(String mimeType) {
    return Arrays.stream(values()).filter(type -> type.mimeType().equals(mimeType)).findFirst();
  }

  /** Throws for a type that is not an image's. */
  public static InputType require(String mimeType) {
    return fromMimeType(mimeType)
        .orElseThrow(
            () ->
                new Problem(
                    ErrorCode.UNSUPPORTED_TYPE, "The file is " + mimeType + ", not an image."));
  }

  public String mimeType() {
    return switch (this) {
      case SVG -> "image/svg+xml";
      case PDF -> "application/pdf";
      default -> "image/" + name().toLowerCase(Locale.ROOT);
    };
  }

  /**
   * Whether it is read only where the operator names it. Such a file is stored even if it cannot be
   * read.
   */
  public boolean isOptional() {
    return this == JXL || isVector();
  }

  /** Whether it is drawn at any size, rather than resized. */
  public boolean isVector() {
    return this == SVG || this == PDF;
  }

  public boolean hasPages() {
    return this == TIFF || this == PDF;
  }

  /** Whether even its header is read only in a child process: that can take any time, or crash. */
  public boolean hasRiskyHeader() {
    return this == PDF || this == JXL;
  }
}
