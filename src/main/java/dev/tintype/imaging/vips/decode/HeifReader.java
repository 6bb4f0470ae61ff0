package dev.tintype.imaging.vips.decode;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.heif.HeifPicture;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.color.SignalledColor;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;

/** Gives libvips a HEIC or AVIF file as {@link HeifPicture} restates it, from memory. */
final class HeifReader {
  private HeifReader() {}

  static ImageFile probe(VipsScope scope, Path file, InputType type) {
    MemorySegment bytes = scope.map(file);
    HeifPicture picture = HeifPicture.read(bytes, type);
    int pixelBytes = (picture.hasAlpha() ? 4 : 3) * (picture.deep() ? 2 : 1);
    // The codec's planes, libheif's copy of them, and the interleaved result. In doubles, because
    // claimed sizes can overflow a long.
    long frames = (long) Math.min(3.0 * pixelBytes * picture.coded().pixels(), 0x1p56);
    if (picture.coded().pixels() > 16 * picture.crop().size().pixels() + (4 << 20)) {
      // Limits and estimates go by the size that is shown.
      throw new Problem(
          ErrorCode.UNSUPPORTED_TYPE,
          "The file is HEIF with a crop that hides nearly all of a large picture, which this server"
              + " does not read.");
    }
    return new ImageFile(
        file,
        type,
        picture.turn().apply(picture.crop().size()),
        picture.turn(),
        1,
        picture.hasAlpha(),
        // The restated file, and what libheif reads of it.
        2 * bytes.byteSize() + frames);
  }

  /** The picture, cropped but not yet turned. */
  static VipsImage open(VipsScope scope, ImageFile input) {
    MemorySegment file = scope.map(input.file());
    HeifPicture picture = HeifPicture.read(file, input.type());
    MemorySegment header = MemorySegment.ofBuffer(picture.header());
    MemorySegment restated = scope.arena().allocate(header.byteSize() + file.byteSize());
    restated.copyFrom(header).asSlice(header.byteSize()).copyFrom(file);
    VipsImage image = VipsLoader.HEIF.open(scope, restated).out().crop(picture.crop());
    VipsImage straight = picture.premultiplied() ? straightened(image) : image;
    return picture.signal().map(signal -> SignalledColor.tag(straight, signal)).orElse(straight);
  }

  private static VipsImage straightened(VipsImage image) {
    return image
        .then("unpremultiply")
        .real("max-alpha", image.white())
        .out()
        .then("round")
        .parsed("round", "rint")
        .out()
        .then("cast")
        .integer("format", image.format())
        .out();
  }
}
