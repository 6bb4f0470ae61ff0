package dev.tintype.imaging.engine;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.EncoderOptions;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.VectorView;
import dev.tintype.imaging.plan.CanvasLayout;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import java.awt.image.BufferedImage;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads what {@link WireWriter} wrote. */
record WireReader(DataInputStream in) {
  <E extends Enum<E>> E name(Class<E> type) throws IOException {
    return Enum.valueOf(type, in.readUTF());
  }

  PixelTask task() throws IOException {
    return new PixelTask(
        input(),
        plan(),
        in.readBoolean()
            ? Optional.of(new Overlay(image(), region(), size(), in.readDouble()))
            : Optional.empty());
  }

  ImageFile input() throws IOException {
    return new ImageFile(
        Path.of(in.readUTF()),
        name(InputType.class),
        size(),
        turn(),
        in.readInt(),
        in.readBoolean(),
        in.readLong(),
        in.readInt(),
        new VectorView(
            size(),
            region(),
            in.readBoolean()
                ? Optional.of(new VectorView.Load(in.readInt(), in.readInt(), in.readInt()))
                : Optional.empty()),
        in.readInt());
  }

  private Plan plan() throws IOException {
    return new Plan(
        region(),
        size(),
        turn(),
        new Plan.Effects(StepWire.read(in)),
        size(),
        new Rgba(in.readInt()),
        layout(),
        in.readBoolean());
  }

  private CanvasLayout layout() throws IOException {
    return new CanvasLayout(
        in.readInt(),
        in.readInt(),
        name(CanvasLayout.Backdrop.class),
        in.readBoolean(),
        new CanvasLayout.Corners(in.readInt(), in.readInt(), new Rgba(in.readInt())));
  }

  Encoding encoding() throws IOException {
    return new Encoding(
        name(Format.class),
        in.readInt(),
        new Rgba(in.readInt()),
        new EncoderOptions(
            in.readInt(), in.readBoolean(), in.readBoolean(), in.readInt(), in.readUTF()));
  }

  List<Copy> copies() throws IOException {
    List<Copy> copies = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      copies.add(new Copy(Path.of(in.readUTF()), name(InputType.class), size()));
    }
    return copies;
  }

  BufferedImage image() throws IOException {
    Size size = size();
    int type = in.readBoolean() ? BufferedImage.TYPE_INT_ARGB : BufferedImage.TYPE_INT_RGB;
    BufferedImage image = new BufferedImage(size.width(), size.height(), type);
    int[] pixels = new int[size.width()];
    ByteBuffer row = ByteBuffer.allocate(size.width() * Integer.BYTES);
    for (int y = 0; y < size.height(); y++) {
      in.readFully(row.array());
      row.asIntBuffer().get(pixels);
      image.getRaster().setDataElements(0, y, size.width(), 1, pixels);
    }
    return image;
  }

  byte[] bytes() throws IOException {
    byte[] bytes = new byte[in.readInt()];
    in.readFully(bytes);
    return bytes;
  }

  /**
   * Empty if a result follows. Throws the work's own failure, but returns one of the disk, so that
   * it is not taken for a failure of the pipe.
   */
  Optional<IOException> outcome() throws IOException {
    return switch (name(WireWriter.Outcome.class)) {
      case SUCCESS -> Optional.empty();
      case MISSING_FILE -> Optional.of(new NoSuchFileException(in.readUTF()));
      case DISK_FAILURE -> Optional.of(new IOException(in.readUTF()));
      case PROBLEM -> throw problem(in.readUTF(), name(ErrorCode.class), in.readUTF());
      case BUG -> throw new IllegalStateException(in.readUTF());
    };
  }

  private static Problem problem(String detail, ErrorCode code, String parameter) {
    return parameter.isEmpty() ? new Problem(code, detail) : Problem.about(parameter, code, detail);
  }

  private Region region() throws IOException {
    return new Region(in.readInt(), in.readInt(), in.readInt(), in.readInt());
  }

  private Size size() throws IOException {
    return new Size(in.readInt(), in.readInt());
  }

  private Turn turn() throws IOException {
    return new Turn(in.readInt(), in.readBoolean());
  }
}
