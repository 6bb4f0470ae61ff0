package dev.tintype.imaging.vips;

import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.TimeEstimates;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsImage;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.color.SrgbConversion;
import dev.tintype.imaging.vips.decode.FrameDecoder;
import dev.tintype.imaging.vips.encode.VipsEncoder;
import dev.tintype.imaging.vips.steps.VipsSteps;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;

/** An upload's one decode: it proves the file whole, and yields the copies and the preview. */
record ReducedCopyWriter(ImageFile input, List<Copy> copies) {
  /** The most bytes that go to a file in one write. */
  private static final int WRITE_LENGTH = 1 << 20;

  /** Adds to the decoder's memory the upright picture, the smaller ones, and a file. */
  Cost cost(long decodeMemory) {
    long allCopies = 4 * copies.stream().mapToLong(copy -> copy.size().pixels()).sum();
    return new Cost(
        decodeMemory + Math.max(allCopies, largest().pixels() * (input.hasAlpha() ? 9 : 6)),
        TimeEstimates.NATIVE.toReduce(input, shrink(), copies));
  }

  /** Decodes every frame, and gives the first upright and in sRGB, as large as anything needs. */
  VipsImage decode(VipsScope scope) {
    FrameDecoder decoder = FrameDecoder.open(scope, input, shrink(), input.frames());
    SrgbConversion color = SrgbConversion.of(decoder.next(scope).image());
    VipsImage resized =
        fit(color.pixels(), input.orientation().inverse().apply(largest())).computed();
    for (int i = 1; i < input.frames(); i++) {
      try (VipsScope step = scope.nested()) {
        decoder.next(step).image().samples();
      }
    }
    VipsImage upright = VipsSteps.turn(color.finish(resized), input.orientation());
    return upright.equals(resized) ? resized : upright.computed();
  }

  /** Writes each copy from a larger one, and returns the preview. */
  BufferedImage write(VipsImage decoded) throws IOException {
    VipsImage image = decoded;
    VipsImage forPreview = decoded;
    List<VipsImage> made = new ArrayList<>(List.of(decoded));
    for (Copy copy : copies) {
      if (!image.size().equals(copy.size())) {
        image = VipsSteps.resize(copy.parent(made, VipsImage::size), copy.size()).computed();
        made.add(image);
      }
      try (VipsScope step = image.scope().nested()) {
        writeFile(VipsEncoder.copy(image.in(step), copy.type()), copy.file());
      }
      if (copy.size().longSide() >= preview().longSide()) {
        forPreview = image;
      }
    }
    return JavaImages.toJava(VipsSteps.resize(forPreview, preview()));
  }

  /** Java writes the file, so that a full disk is an IOException in the system's own words. */
  static void writeFile(MemorySegment bytes, Path file) throws IOException {
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      for (long at = 0; at < bytes.byteSize(); ) {
        at +=
            channel.write(
                bytes.asSlice(at, Math.min(WRITE_LENGTH, bytes.byteSize() - at)).asByteBuffer());
      }
    }
  }

  /**
   * A loader that shrinks drops a last, partial row or column. Where the copy counts it, repeating
   * the edge is truer and far cheaper than stretching the whole picture by one pixel.
   */
  private VipsImage fit(VipsImage image, Size size) {
    int across = size.width() - image.size().width();
    int down = size.height() - image.size().height();
    if (shrink() > 1 && Math.min(across, down) >= 0 && Math.max(across, down) == 1) {
      return image
          .then("embed")
          .integer("x", 0)
          .integer("y", 0)
          .integer("width", size.width())
          .integer("height", size.height())
          .parsed("extend", "copy")
          .out();
    }
    return VipsSteps.resize(image, size);
  }

  int shrink() {
    return FrameDecoder.shrink(
        input, input.size(), copies.isEmpty() ? preview().scaled(2) : largest());
  }

  Size largest() {
    Size first = copies.isEmpty() ? preview() : copies.getFirst().size();
    return first.longSide() < preview().longSide() ? preview() : first;
  }

  private Size preview() {
    return input.size().within(Engine.PREVIEW_SIDE);
  }
}
