package dev.tintype.imaging.vips;

import dev.tintype.imaging.cost.Stage;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.PixelPath.Attempt;
import dev.tintype.imaging.engine.TimeEstimates;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.planar.ChromaSampling;
import dev.tintype.imaging.planar.RawJpeg;
import dev.tintype.imaging.planar.YCbCrPlanes;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.decode.DecodedJpeg;
import dev.tintype.imaging.vips.decode.FrameDecoder;
import dev.tintype.imaging.vips.encode.VipsEncoder;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * Writes a JPEG's copies from one scaled decode to planes.
 *
 * @param copies scaled decodes first, and each kind largest first
 */
record JpegCopyWriter(ImageFile input, List<Copy> copies) {
  /** Decodes every scan, and gives the preview. */
  Optional<Attempt<BufferedImage>> proving() {
    return attempt(true, (jpeg, made) -> preview(jpeg, made));
  }

  Optional<Attempt<Boolean>> copying() {
    return attempt(false, (_, _) -> true);
  }

  private <T> Optional<Attempt<T>> attempt(
      boolean everyScan, BiFunction<DecodedJpeg, List<YCbCrPlanes>, T> finish) {
    if (copies.isEmpty() || !copies.stream().allMatch(copy -> copy.type() == InputType.JPEG)) {
      return Optional.empty();
    }
    Copy first = copies.getFirst();
    int shrink =
        first.rawShrink() > 1
            ? first.rawShrink()
            : FrameDecoder.shrink(input, input.size(), first.size());
    // A scaled decode's sides are rounded up, and so may be those of a file too small to shrink.
    Size largest = first.rawShrink() > 1 ? input.size().scaled(1.0 / shrink) : first.size();
    if (!DecodedJpeg.suits(input, shrink, input.size(), largest)) {
      return Optional.empty();
    }
    List<Copy> resized = copies.stream().filter(copy -> copy.rawShrink() != shrink).toList();
    Cost cost =
        new Cost(
            DecodedJpeg.memory(input, shrink, largest)
                + 4 * resized.stream().mapToLong(copy -> copy.size().pixels()).sum(),
            TimeEstimates.NATIVE.toReduce(input, shrink, resized));
    return Optional.of(
        new Attempt<>(
            cost,
            allowance -> {
              try (VipsScope scope = VipsScope.open(allowance)) {
                Stage.DECODE.begin(allowance);
                Optional<DecodedJpeg> decoded = DecodedJpeg.decode(scope, input, shrink, everyScan);
                if (decoded.isEmpty()) {
                  return Optional.empty();
                }
                Stage.ENCODE.begin(allowance);
                DecodedJpeg jpeg = decoded.get();
                for (Copy copy : copies.stream().filter(each -> each.rawShrink() > 1).toList()) {
                  jpeg = jpeg.reducedTo(copy.rawShrink());
                  jpeg.save(copy.file());
                }
                return Optional.of(finish.apply(jpeg, writeUpright(scope, jpeg)));
              }
            }));
  }

  /** Writes each from the planes of a larger one, and returns those. */
  private List<YCbCrPlanes> writeUpright(VipsScope scope, DecodedJpeg jpeg) throws IOException {
    List<YCbCrPlanes> made = new ArrayList<>();
    for (Copy copy : copies.stream().filter(each -> each.rawShrink() < 2).toList()) {
      if (made.isEmpty()) {
        made.add(
            jpeg.planes(Region.all(input.size()), copy.size(), Turn.NONE, ChromaSampling.HALF));
      } else if (!made.getLast().size().equals(copy.size())) {
        made.add(
            copy.parent(made, YCbCrPlanes::size)
                .resized(copy.size(), ChromaSampling.HALF, scope.arena()));
      }
      if (copy.isRaw()) {
        new RawJpeg(made.getLast(), Turn.NONE, new byte[0]).write(copy.file());
      } else {
        // TurboJPEG 2 would fit its Huffman tables, which takes three times as long as the rest.
        ReducedCopyWriter.writeFile(
            VipsEncoder.copy(jpeg.image(made.getLast()), InputType.JPEG), copy.file());
      }
    }
    return made;
  }

  private BufferedImage preview(DecodedJpeg jpeg, List<YCbCrPlanes> made) {
    Size size = input.size().within(Engine.PREVIEW_SIDE);
    return JavaImages.toJava(
        made.isEmpty()
            ? jpeg.image(Region.all(input.size()), size, Turn.NONE, 1)
            : jpeg.image(made.getLast(), size));
  }
}
