package dev.tintype.imaging.vips.decode;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.vips.binding.Vips;
import dev.tintype.imaging.vips.binding.VipsCall;
import dev.tintype.imaging.vips.binding.VipsScope;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.Optional;

/** The libvips loader of each type. Calling it by name keeps libvips from guessing another. */
public enum VipsLoader {
  JPEG("jpegload", "VipsForeignLoadJpegFile"),
  PNG("pngload", "VipsForeignLoadPngFile"),
  GIF("gifload", "VipsForeignLoadNsgifFile"),
  WEBP("webpload", "VipsForeignLoadWebpFile"),
  HEIF("heifload_buffer", "VipsForeignLoadHeifBuffer"),
  TIFF("tiffload", "VipsForeignLoadTiffFile"),
  JXL("jxlload", "VipsForeignLoadJxlFile");

  private final String operation;
  private final String className;

  VipsLoader(String operation, String className) {
    this.operation = operation;
    this.className = className;
  }

  /**
   * Empty for BMP, which libvips reads only through ImageMagick, and for vectors, which Java draws.
   */
  public static Optional<VipsLoader> of(InputType type) {
    return switch (type) {
      case JPEG -> Optional.of(JPEG);
      case PNG -> Optional.of(PNG);
      case GIF -> Optional.of(GIF);
      case WEBP -> Optional.of(WEBP);
      case AVIF, HEIC -> Optional.of(HEIF);
      case TIFF -> Optional.of(TIFF);
      case JXL -> Optional.of(JXL);
      case BMP, SVG, PDF -> Optional.empty();
    };
  }

  public boolean isInstalled() {
    return Vips.hasOperation(operation);
  }

  public void unblock() {
    Vips.setBlocked(className, false);
  }

  /**
   * Prepares to read a file once, from top to bottom. Warnings pass, as ordinary files raise them.
   */
  VipsCall open(VipsScope scope, Path file) {
    return once(scope.operation(operation).text("filename", file.toAbsolutePath().toString()));
  }

  /** The same for {@link #HEIF}, which reads from memory. */
  VipsCall open(VipsScope scope, MemorySegment file) {
    return once(scope.operation(operation).bytes("buffer", file));
  }

  private static VipsCall once(VipsCall load) {
    return load.parsed("access", "sequential").parsed("fail-on", "truncated");
  }
}
