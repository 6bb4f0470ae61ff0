package dev.tintype.imaging.vips.decode;

import dev.tintype.imaging.imageio.JpegEnding;
import dev.tintype.imaging.planar.TurboJpeg;
import dev.tintype.imaging.vips.binding.VipsScope;
import java.lang.foreign.MemorySegment;
import java.nio.file.Path;

/** Lets a JPEG that lacks only its end marker past libvips, which takes that for any other cut. */
final class UnendedJpeg {
  private UnendedJpeg() {}

  static boolean hasAllPixels(VipsScope parent, Path file) {
    if (!TurboJpeg.isInstalled()) {
      return false;
    }
    try (VipsScope scope = parent.nested();
        TurboJpeg turbo = new TurboJpeg(scope.arena())) {
      MemorySegment bytes = scope.map(file);
      if (bytes.byteSize() > Integer.MAX_VALUE - 16
          || !JpegEnding.isMissing(bytes.asByteBuffer())) {
        return false;
      }
      MemorySegment ended = scope.arena().allocate(bytes.byteSize() + 2);
      JpegEnding.add(bytes.asByteBuffer(), ended.asByteBuffer());
      return turbo.isWhole(ended);
    }
  }
}
