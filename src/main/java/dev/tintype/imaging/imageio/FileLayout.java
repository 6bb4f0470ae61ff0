package dev.tintype.imaging.imageio;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.color.ColorSignal;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * What a file holds, found without decoding it.
 *
 * @param canvas as stored, before the orientation
 * @param profile gives the ICC profile's bytes, none if there is none; may throw if it is broken
 * @param signal overrides the profile
 */
record FileLayout(
    Size canvas,
    Turn orientation,
    Supplier<byte[]> profile,
    Optional<ColorSignal> signal,
    int plays,
    List<CodedFrame> parts) {
  static final Supplier<byte[]> NO_PROFILE = () -> new byte[0];
  static final int MAX_PROFILE_SIZE = 8 << 20;
  private static final int MAX_PARTS = 65_535;

  FileLayout {
    DecodeFailures.require(canvas.width() > 0 && canvas.height() > 0, "empty canvas");
    DecodeFailures.require(!parts.isEmpty(), "no frames");
  }

  FileLayout(
      Size canvas, Turn orientation, Supplier<byte[]> profile, int plays, List<CodedFrame> parts) {
    this(canvas, orientation, profile, Optional.empty(), plays, parts);
  }

  static FileLayout still(Turn orientation, Supplier<byte[]> profile, CodedFrame part) {
    return new FileLayout(part.area().size(), orientation, profile, 1, List.of(part));
  }

  /** Adds to a list that a small file could otherwise make huge. */
  static <T> void addFrame(List<T> frames, T frame) {
    if (frames.size() == MAX_PARTS) {
      throw new Problem(
          ErrorCode.IMAGE_TOO_LARGE, "The image has more than " + MAX_PARTS + " frames.");
    }
    frames.add(frame);
  }

  boolean needsCompositing() {
    return parts.size() > 1 || !covers(parts.getFirst());
  }

  boolean hasAlpha() {
    boolean clears = parts.stream().anyMatch(part -> part.disposal() != CodedFrame.Disposal.KEEP);
    return !covers(parts.getFirst())
        || parts.stream().anyMatch(part -> part.hasAlpha() || (clears && !covers(part)));
  }

  private boolean covers(CodedFrame part) {
    return part.area().equals(Region.all(canvas));
  }

  long decodeMemory() {
    // In doubles, because claimed sizes can overflow a long.
    double largest =
        parts.stream()
            .mapToDouble(part -> part.area().size().pixels() * (part.readerBytesPerPixel() + 4))
            .max()
            .orElseThrow();
    // The canvas, its state to go back to, and the copy that is handed out.
    double canvases = needsCompositing() ? 12.0 * canvas.pixels() : 0;
    double rows = 64.0 * canvas.width();
    return (long) Math.min(largest + canvases + rows, 0x1p56);
  }
}
