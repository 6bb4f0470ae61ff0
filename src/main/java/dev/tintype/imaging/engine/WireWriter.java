package dev.tintype.imaging.engine;

import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.format.EncoderOptions;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.ImageRows;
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
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;

/** Writes values to or from a {@link ChildProcess}, for {@link WireReader} to read. */
public record WireWriter(DataOutputStream out) {
  enum Outcome {
    SUCCESS,
    PROBLEM,
    MISSING_FILE,
    DISK_FAILURE,
    BUG
  }

  private static final int MAX_TEXT = 4000;

  public WireWriter name(Enum<?> value) throws IOException {
    return text(value.name());
  }

  public WireWriter task(PixelTask task) throws IOException {
    input(task.input()).plan(task.plan()).flag(task.overlay().isPresent());
    if (task.overlay().isPresent()) {
      Overlay overlay = task.overlay().get();
      image(overlay.image()).region(overlay.place()).size(overlay.step());
      out.writeDouble(overlay.opacity());
    }
    return this;
  }

  WireWriter input(ImageFile input) throws IOException {
    text(input.file().toString()).name(input.type()).size(input.size());
    turn(input.orientation()).integers(input.frames()).flag(input.hasAlpha());
    out.writeLong(input.decodeMemory());
    VectorView view = input.view();
    integers(input.page()).size(view.whole()).region(view.window()).flag(view.load().isPresent());
    if (view.load().isPresent()) {
      VectorView.Load load = view.load().get();
      integers(load.shapes(), load.characters(), load.layers());
    }
    return integers(input.rawShrink());
  }

  private WireWriter plan(Plan plan) throws IOException {
    region(plan.region()).size(plan.scaled()).turn(plan.turn());
    StepWire.write(out, plan.effects().steps());
    return size(plan.canvas())
        .integers(plan.padding().argb())
        .layout(plan.layout())
        .flag(plan.animated());
  }

  private WireWriter layout(CanvasLayout layout) throws IOException {
    CanvasLayout.Corners corners = layout.corners();
    integers(layout.left(), layout.top()).name(layout.backdrop()).flag(layout.flattens());
    return integers(corners.across(), corners.down(), corners.fill().argb());
  }

  public WireWriter encoding(Encoding encoding) throws IOException {
    EncoderOptions options = encoding.options();
    name(encoding.format()).integers(encoding.quality(), encoding.matte().argb(), options.effort());
    flag(options.progressive()).flag(options.lossless()).integers(options.maxBytes());
    out.writeUTF(options.xmp());
    return this;
  }

  WireWriter copies(List<Copy> copies) throws IOException {
    integers(copies.size());
    for (Copy copy : copies) {
      text(copy.file().toString()).name(copy.type()).size(copy.size());
    }
    return this;
  }

  WireWriter image(BufferedImage image) throws IOException {
    int width = image.getWidth();
    integers(width, image.getHeight()).flag(image.getColorModel().hasAlpha());
    int[] pixels = new int[width];
    ByteBuffer row = ByteBuffer.allocate(width * Integer.BYTES);
    for (int y = 0; y < image.getHeight(); y++) {
      ImageRows.read(image, y, pixels);
      row.asIntBuffer().put(pixels);
      out.write(row.array());
    }
    return this;
  }

  void success(byte[] file) throws IOException {
    name(Outcome.SUCCESS).integers(file.length);
    out.write(file);
  }

  void success(BufferedImage image) throws IOException {
    name(Outcome.SUCCESS).image(image);
  }

  void success(ImageFile input) throws IOException {
    name(Outcome.SUCCESS).input(input);
  }

  void failure(Exception failure) throws IOException {
    switch (failure) {
      case Problem problem ->
          name(Outcome.PROBLEM)
              .text(problem.detail())
              .name(problem.code())
              .text(Objects.toString(problem.parameter(), ""));
      case UncheckedIOException wrapper -> failure(Objects.requireNonNull(wrapper.getCause()));
      case NoSuchFileException gone -> name(Outcome.MISSING_FILE).text("" + gone.getFile());
      case IOException disk -> name(Outcome.DISK_FAILURE).text("" + disk.getMessage());
      default -> name(Outcome.BUG).text(failure.toString());
    }
  }

  private WireWriter region(Region region) throws IOException {
    return integers(region.x(), region.y(), region.width(), region.height());
  }

  private WireWriter size(Size size) throws IOException {
    return integers(size.width(), size.height());
  }

  private WireWriter turn(Turn turn) throws IOException {
    return integers(turn.quarters()).flag(turn.mirrored());
  }

  private WireWriter integers(int... values) throws IOException {
    for (int value : values) {
      out.writeInt(value);
    }
    return this;
  }

  private WireWriter flag(boolean value) throws IOException {
    out.writeBoolean(value);
    return this;
  }

  private WireWriter text(String text) throws IOException {
    out.writeUTF(text.substring(0, Math.min(text.length(), MAX_TEXT)));
    return this;
  }
}
