package dev.tintype.imaging.vips.decode;

import com.twelvemonkeys.imageio.metadata.tiff.TIFF;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.imageio.ImageIoCodecs;
import dev.tintype.imaging.imageio.RareVariants;
import dev.tintype.imaging.imageio.TiffDirectory;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.PageNumbers;
import dev.tintype.imaging.vips.binding.VipsException;
import dev.tintype.imaging.vips.binding.VipsHeader;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import java.nio.file.Path;

/** Describes a file without decoding it. */
public final class VipsProbe {
  /** For each pixel: the canvas, the frame being decoded, and the lossless decoder's work area. */
  private static final int CANVAS_BYTES = 3 * 4;

  private VipsProbe() {}

  public static ImageFile read(VipsScope scope, Path file, InputType type, long fileSize) {
    if (FrameDecoder.needsImageIo(file, type)) {
      return ImageIoCodecs.probe(file, type);
    }
    if (type == InputType.GIF || type == InputType.WEBP) {
      // libvips takes a GIF that is cut short for one with fewer frames, and counts a WebP's frames
      // in quadratic time.
      ImageFile walked = ImageIoCodecs.probe(file, type);
      if (type == InputType.GIF) {
        return walked;
      }
      if (walked.frames() > 1) {
        return new ImageFile(
            file,
            type,
            walked.size(),
            walked.orientation(),
            walked.frames(),
            walked.hasAlpha(),
            fileSize + CANVAS_BYTES * walked.size().pixels());
      }
    }
    VipsLoader loader = VipsLoader.of(type).orElseThrow();
    if (loader == VipsLoader.HEIF) {
      return HeifReader.probe(scope, file, type);
    }
    if (loader == VipsLoader.TIFF) {
      RareVariants.refuseCameraRaw(scope.map(file));
    }
    return describe(scope, loader.open(scope, file).out(), file, type, fileSize);
  }

  /** See {@link Engine#measure}. */
  public static ImageFile page(VipsScope scope, Path file, InputType type, int page) {
    VipsLoader loader = VipsLoader.of(type).orElseThrow();
    VipsImage image = loader.open(scope, file).out();
    if (page > 1) {
      PageNumbers.check(page, image.header().integer("n-pages", 1));
      image = loader.open(scope, file).integer("page", page - 1).out();
    }
    return describe(scope, image, file, type, VipsProblems.sizeOf(file)).onPage(page);
  }

  private static ImageFile describe(
      VipsScope scope, VipsImage image, Path file, InputType type, long fileSize) {
    VipsLoader loader = VipsLoader.of(type).orElseThrow();
    // libvips reads only the first page, and recent releases fill in its missing strips.
    if (loader == VipsLoader.TIFF && TiffDirectory.isCutShort(scope.map(file))) {
      throw new VipsException("a page ends after the file");
    }
    VipsHeader header = image.header();
    Turn orientation = Turn.fromExif(header.integer("orientation", 1));
    return new ImageFile(
        file,
        type,
        orientation.apply(
            loader == VipsLoader.TIFF
                ? image.size().withSquarePixels(header.real("xres"), header.real("yres"))
                : image.size()),
        orientation,
        1,
        image.hasAlpha(),
        decodeMemory(loader, image, fileSize));
  }

  private static long decodeMemory(VipsLoader loader, VipsImage image, long fileSize) {
    long pixels = image.size().pixels();
    long frame = pixels * image.bands() * sampleBytes(image);
    return switch (loader) {
      case JPEG -> coefficients(image.header(), frame);
      case PNG -> image.header().integer("interlaced", 0) == 0 ? 0 : frame;
      case GIF, WEBP -> fileSize + CANVAS_BYTES * pixels;
      case HEIF -> throw new IllegalArgumentException("HeifReader probes HEIF files");
      // One strip or tile may be the whole picture, and the loader does not say.
      case TIFF -> fileSize + frame;
      // libjxl works on planes of floats, and keeps frames that later ones refer to.
      case JXL -> fileSize + frame + 48 * pixels;
    };
  }

  /** A JPEG of several scans keeps two bytes for every sample until the last scan. */
  private static long coefficients(VipsHeader header, long samples) {
    if (header.integer("jpeg-multiscan", 0) == 0) {
      return 0;
    }
    // libvips calls every kind of subsampling 4:2:0, so allow for 4:2:2.
    return header.text("jpeg-chroma-subsample").equals("4:2:0") ? samples * 4 / 3 : samples * 2;
  }

  private static int sampleBytes(VipsImage image) {
    int format = image.format();
    if (format < VipsImage.USHORT) {
      return 1;
    }
    if (format >= VipsImage.DOUBLE) {
      return 8;
    }
    return format <= VipsImage.USHORT + 1 ? 2 : 4;
  }
}
