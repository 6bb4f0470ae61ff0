package dev.tintype.imaging.input;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.nio.file.Path;
import java.util.Optional;

/**
 * An image file and what its header says.
 *
 * @param size of one frame, upright
 * @param orientation what makes the decoded pixels upright
 * @param frames 1 unless it is an animation; the pages of a TIFF or HEIC file are not frames
 * @param decodeMemory bytes that the decoder holds whatever is made of its pixels, such as a
 *     progressive JPEG's coefficients
 * @param page from 1
 * @param view what to draw of a vector file
 * @param rawShrink see {@link Copy}
 */
public record ImageFile(
    Path file,
    InputType type,
    Size size,
    Turn orientation,
    int frames,
    boolean hasAlpha,
    long decodeMemory,
    int page,
    VectorView view,
    int rawShrink) {
  /** The size of a file that is yet to go through {@link Engine#measure}. */
  public static final Size UNMEASURED = new Size(0, 0);

  /** The whole of the first page. */
  public ImageFile(
      Path file,
      InputType type,
      Size size,
      Turn orientation,
      int frames,
      boolean hasAlpha,
      long decodeMemory) {
    this(
        file,
        type,
        size,
        orientation,
        frames,
        hasAlpha,
        decodeMemory,
        1,
        VectorView.all(size, Optional.empty()),
        0);
  }

  public static ImageFile unmeasured(Path file, InputType type) {
    return new ImageFile(file, type, UNMEASURED, Turn.NONE, 1, false, 0);
  }

  public ImageFile onPage(int number) {
    return new ImageFile(
        file, type, size, orientation, frames, hasAlpha, decodeMemory, number, view, rawShrink);
  }

  /** A vector file as a picture of another size. */
  public ImageFile drawnAt(Size other) {
    return showing(VectorView.all(other, view.load()), other);
  }

  /** A part of a vector file as a picture of the given size. */
  public ImageFile showing(VectorView part, Size drawn) {
    return new ImageFile(
        file, type, drawn, orientation, frames, hasAlpha, part.memory(drawn), page, part, 0);
  }
}
