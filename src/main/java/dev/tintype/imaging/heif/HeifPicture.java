package dev.tintype.imaging.heif;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.color.ColorSignal;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * The picture that a HEIC or AVIF file shows: its primary item, or else its sequence's first frame.
 *
 * @param header followed by the whole file, makes a file that holds this picture alone, with no
 *     crop, turn, gain map or metadata
 * @param coded the size of what that file decodes to
 * @param crop the part of it that is shown
 * @param turn what makes that part upright
 * @param deep whether a sample has more than 8 bits
 * @param signal empty if the picture is sRGB or has a profile
 */
public record HeifPicture(
    ByteBuffer header,
    Size coded,
    Region crop,
    Turn turn,
    boolean hasAlpha,
    boolean premultiplied,
    boolean deep,
    Optional<ColorSignal> signal) {

  /** The description of a picture is copied to the heap, and a real one takes some kilobytes. */
  private static final int MAX_DESCRIPTION = 16 << 20;

  /** Throws a {@link Problem} that tells a damaged file from a sound one that cannot be read. */
  public static HeifPicture read(MemorySegment file, InputType type) {
    if (file.byteSize() > Integer.MAX_VALUE - 1024) {
      throw new Problem(ErrorCode.FILE_TOO_LARGE, "A file of this type must be under 2 GB.");
    }
    try {
      return read(file.asByteBuffer());
    } catch (HeifProblems.Malformed | IndexOutOfBoundsException | NoSuchElementException e) {
      throw new Problem(
          ErrorCode.CORRUPT_IMAGE, "The " + type + " file is damaged or incomplete.", e);
    }
  }

  private static HeifPicture read(ByteBuffer file) {
    HeifItem.Layers layers = layers(IsoBox.ofFile(file), file.limit());
    HeifGeometry color = HeifGeometry.of(HeifColor.withNclx(layers.color(), file));
    Optional<HeifGeometry> alpha = layers.alpha().map(HeifGeometry::of);
    // Alpha that states no turn follows the picture's.
    if (alpha
        .map(HeifGeometry::turn)
        .filter(turn -> !turn.equals(Turn.NONE) && !turn.equals(color.turn()))
        .isPresent()) {
      throw HeifProblems.unsupported("alpha that is turned differently from its picture");
    }
    return new HeifPicture(
        ByteBuffer.wrap(
            PlainContainer.header(color.bare(), alpha.map(HeifGeometry::bare), file.limit())),
        color.bare().size(),
        color.crop(),
        color.turn(),
        alpha.isPresent(),
        layers.premultiplied(),
        color.bare().isDeep(),
        HeifColor.of(color.bare(), file));
  }

  private static HeifItem.Layers layers(List<IsoBox> boxes, int fileSize) {
    if (IsoBox.find(boxes, "mini").isPresent()) {
      throw HeifProblems.unsupported("the compact 'mini' header");
    }
    Optional<IsoBox> meta = IsoBox.find(boxes, "meta").map(HeifPicture::bounded);
    Optional<IsoBox> moov = IsoBox.find(boxes, "moov");
    HeifProblems.require(meta.isPresent() || moov.isPresent(), "neither items nor tracks");
    return meta.flatMap(box -> HeifItems.primary(box, fileSize))
        .or(() -> moov.map(box -> HeifTracks.firstFrame(bounded(box), fileSize)))
        .orElseThrow(() -> HeifProblems.unsupported("no primary picture"));
  }

  private static IsoBox bounded(IsoBox box) {
    int inline =
        box.is("meta")
            ? IsoBox.find(box.children(4), "idat").map(idat -> idat.body().limit()).orElse(0)
            : 0;
    if (box.body().limit() - inline > MAX_DESCRIPTION) {
      throw HeifProblems.unsupported("a header of over 16 MB");
    }
    return box;
  }
}
