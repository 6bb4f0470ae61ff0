package dev.tintype.imaging.planar;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SegmentAllocator;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Stream;

/** A picture as JPEG holds it. Its memory belongs to the arena that it was made with. */
public final class YCbCrPlanes {
  private final Size size;
  private final ChromaSampling chroma;
  private final List<Plane> planes;

  private YCbCrPlanes(Size size, ChromaSampling chroma, List<Plane> planes) {
    this.size = size;
    this.chroma = chroma;
    this.planes = planes;
  }

  static YCbCrPlanes allocate(Arena arena, Size size, ChromaSampling chroma) {
    return in(arena, size, chroma);
  }

  /** Planes that follow each other in these bytes, as {@link #bytes} gave them. */
  static YCbCrPlanes over(MemorySegment bytes, Size size, ChromaSampling chroma) {
    long[] at = {0};
    return in((length, _) -> bytes.asSlice((at[0] += length) - length, length), size, chroma);
  }

  private static YCbCrPlanes in(SegmentAllocator arena, Size size, ChromaSampling chroma) {
    int width = Math.ceilDiv(size.width(), chroma.across);
    int height = Math.ceilDiv(size.height(), chroma.down);
    return new YCbCrPlanes(
        size,
        chroma,
        List.of(
            Plane.allocate(arena, size.width(), size.height()),
            Plane.allocate(arena, width, height),
            Plane.allocate(arena, width, height)));
  }

  public Size size() {
    return size;
  }

  ChromaSampling chroma() {
    return chroma;
  }

  Plane plane(int index) {
    return planes.get(index);
  }

  Stream<ByteBuffer> bytes() {
    repeatEdges(plane(0));
    return planes.stream().map(plane -> plane.samples().asByteBuffer());
  }

  /** Each sample is the mean of four, as a JPEG decoder's next smaller scale has it. */
  public YCbCrPlanes halved(Arena arena) {
    YCbCrPlanes half =
        allocate(
            arena, new Size(Math.ceilDiv(size.width(), 2), Math.ceilDiv(size.height(), 2)), chroma);
    for (int i = 0; i < planes.size(); i++) {
      repeatEdges(plane(i));
      plane(i).halveInto(half.plane(i));
    }
    return half;
  }

  public YCbCrPlanes resized(Size scaled, ChromaSampling target, Arena arena) {
    return resized(ResizeWindow.of(Region.all(size), 1), scaled, Turn.NONE, target, arena);
  }

  /** Resizes the window to {@code scaled}, then turns it. It may share memory with this. */
  public YCbCrPlanes resized(
      ResizeWindow window, Size scaled, Turn turn, ChromaSampling target, Arena arena) {
    // A turn is a choice of direction along each axis, and perhaps a transposition.
    Region corner = turn.inverse().apply(new Region(0, 0, 1, 1), new Size(2, 2));
    SampleAxis across =
        SampleAxis.over(
            window.x(), window.width(), scaled.width(), corner.x() == 1, window.softness());
    SampleAxis down =
        SampleAxis.over(
            window.y(), window.height(), scaled.height(), corner.y() == 1, window.softness());
    boolean transposes = turn.quarters() % 2 == 1;
    SampleAxis colorAcross =
        across.subsampled(chroma.across, transposes ? target.down : target.across);
    SampleAxis colorDown = down.subsampled(chroma.down, transposes ? target.across : target.down);
    Plane luma = resize(plane(0), across, down, transposes, arena);
    repeatEdges(luma);
    return new YCbCrPlanes(
        turn.apply(scaled),
        target,
        List.of(
            luma,
            resize(plane(1), colorAcross, colorDown, transposes, arena),
            resize(plane(2), colorAcross, colorDown, transposes, arena)));
  }

  private static Plane resize(
      Plane plane, SampleAxis across, SampleAxis down, boolean transposes, Arena arena) {
    // An upload's largest copy is most often just what the decoder gave.
    boolean keepsColumns = across.keeps(plane.width());
    if (keepsColumns && !transposes) {
      return down.keeps(plane.height())
          ? plane
          : Lanczos.resample(plane, 0, plane.width(), down, arena);
    }
    int left = across.first(plane.width()) & ~3;
    try (Arena steps = Arena.ofConfined()) {
      Plane rows = Lanczos.resample(plane, left, across.end(plane.width()) - left, down, steps);
      if (keepsColumns) {
        return rows.transposed(arena);
      }
      Plane columns = rows.transposed(steps);
      Plane result =
          Lanczos.resample(
              columns, 0, columns.width(), across.shifted(-left), transposes ? arena : steps);
      return transposes ? result : result.transposed(arena);
    }
  }

  /** TurboJPEG rounds a subsampled picture's luma plane up to even sides, and reads all of it. */
  private static void repeatEdges(Plane luma) {
    MemorySegment samples = luma.samples();
    if (samples.isReadOnly()) {
      // It was done before the plane was saved.
      return;
    }
    long stride = luma.stride();
    if (luma.width() % 2 == 1) {
      for (int y = 0; y < luma.height(); y++) {
        long end = y * stride + luma.width();
        samples.set(ValueLayout.JAVA_BYTE, end, samples.get(ValueLayout.JAVA_BYTE, end - 1));
      }
    }
    if (luma.height() % 2 == 1) {
      long end = luma.height() * stride;
      MemorySegment.copy(samples, end - stride, samples, end, stride);
    }
  }
}
