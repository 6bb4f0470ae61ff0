package dev.tintype.imaging.planar;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tintype.imaging.foreign.NativeCalls;
import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** The calls of TurboJPEG's version 2 API that the direct path needs, for one thread's use. */
public final class TurboJpeg implements AutoCloseable {
  private static final Optional<SymbolLookup> SYMBOLS =
      NativeCalls.openFirst(
          "libturbojpeg.so.0",
          "/opt/homebrew/lib/libturbojpeg.0.dylib",
          "/usr/local/lib/libturbojpeg.0.dylib");

  private static final int RGB = 0;
  private static final int CMYK = 11;
  private static final int YCBCR = 1;
  private static final int GREY = 2;
  private static final int ACCURATE_DCT = 4096;
  private static final int STOP_ON_WARNING = 8192;
  private static final int LIMIT_SCANS = 32768;
  private static final int OPTIMIZE_PARAMETER = 11;

  /** Bound on first use, so that the library may be absent. */
  private static final class Calls {
    static final MethodHandle INIT = bind("tjInitTransform", "p:");
    static final MethodHandle DESTROY = bind("tjDestroy", "i:p");
    static final MethodHandle FREE = bind("tjFree", "i:p");
    static final MethodHandle HEADER = bind("tjDecompressHeader3", "i:pplpppp");
    static final MethodHandle DECODE = bind("tjDecompressToYUVPlanes", "i:pplpipii");
    static final MethodHandle DECODE_PIXELS = bind("tjDecompress2", "i:pplpiiiii");
    static final MethodHandle ENCODE = bind("tjCompressFromYUVPlanes", "i:ppipiippii");
    static final MethodHandle TO_RGB = bind("tjDecodeYUVPlanes", "i:pppipiiiii");
    static final MethodHandle FROM_RGB = bind("tjEncodeYUVPlanes", "i:ppiiiippii");

    /** Since version 3, which no longer reads the variable below. */
    static final Optional<MethodHandle> SET =
        SYMBOLS.orElseThrow().find("tj3Set").map(_ -> bind("tj3Set", "i:pii"));

    static {
      // Version 2 has no other switch for fitted Huffman tables, which save about a twentieth.
      NativeCalls.setEnvironment("TJ_OPTIMIZE", "1");
    }

    private static MethodHandle bind(String name, String signature) {
      return NativeCalls.bind(SYMBOLS.orElseThrow(), name, signature);
    }
  }

  private final Arena arena;
  private final MemorySegment handle;

  /** What it makes belongs to the arena. */
  public TurboJpeg(Arena arena) {
    this.arena = arena;
    // A transforming handle can both compress and decompress.
    this.handle = NativeCalls.call(() -> (MemorySegment) Calls.INIT.invokeExact());
    if (handle.address() == 0) {
      throw new OutOfMemoryError("TurboJPEG has no memory for a handle");
    }
  }

  public static boolean isInstalled() {
    return SYMBOLS.isPresent();
  }

  /**
   * Decodes at 1/{@code shrink}, with sides rounded up. Empty unless the file is ordinary YCbCr of
   * the expected size, and raises not even a warning.
   *
   * @param everyScan whether to decode also the scans that do not show at this scale
   */
  public Optional<YCbCrPlanes> decode(
      MemorySegment file, Size expected, int shrink, boolean everyScan) {
    int[] header = header(file);
    Optional<ChromaSampling> chroma =
        header.length == 0 ? Optional.empty() : ChromaSampling.withCode(header[2]);
    if (chroma.isEmpty()
        || !expected.equals(new Size(header[0], header[1]))
        || header[3] != YCBCR) {
      return Optional.empty();
    }
    Size size = new Size(Math.ceilDiv(header[0], shrink), Math.ceilDiv(header[1], shrink));
    YCbCrPlanes planes = YCbCrPlanes.allocate(arena, size, chroma.get());
    if (!everyScan && shrink == DcScans.SHRINK && DcScans.decode(file, planes)) {
      return Optional.of(planes);
    }
    int status =
        invoke(
            Calls.DECODE,
            handle,
            file,
            file.byteSize(),
            pointers(planes),
            size.width(),
            strides(planes),
            size.height(),
            ACCURATE_DCT | STOP_ON_WARNING | LIMIT_SCANS);
    return status == 0 ? Optional.of(planes) : Optional.empty();
  }

  /** Whether a file of any color model decodes to its end without a warning. */
  public boolean isWhole(MemorySegment file) {
    int[] header = header(file);
    if (header.length == 0) {
      return false;
    }
    int width = Math.ceilDiv(header[0], DcScans.SHRINK);
    int height = Math.ceilDiv(header[1], DcScans.SHRINK);
    return invoke(
            Calls.DECODE_PIXELS,
            handle,
            file,
            file.byteSize(),
            arena.allocate(4L * width * height),
            width,
            0,
            height,
            header[3] > GREY ? CMYK : RGB,
            STOP_ON_WARNING | LIMIT_SCANS)
        == 0;
  }

  /** The width, height, sampling and color model; nothing if they cannot be read. */
  private int[] header(MemorySegment file) {
    MemorySegment facts = arena.allocate(JAVA_INT, 4);
    int status =
        invoke(
            Calls.HEADER,
            handle,
            file,
            file.byteSize(),
            facts,
            facts.asSlice(4),
            facts.asSlice(8),
            facts.asSlice(12));
    return status == 0 ? facts.toArray(JAVA_INT) : new int[0];
  }

  public byte[] encode(YCbCrPlanes planes, int quality) {
    MemorySegment buffer = arena.allocate(ADDRESS);
    MemorySegment length = arena.allocate(JAVA_LONG);
    Calls.SET.ifPresent(set -> require(set, handle, OPTIMIZE_PARAMETER, 1));
    try {
      require(
          Calls.ENCODE,
          handle,
          pointers(planes),
          planes.size().width(),
          strides(planes),
          planes.size().height(),
          planes.chroma().code,
          buffer,
          length,
          quality,
          ACCURATE_DCT);
      return buffer.get(ADDRESS, 0).reinterpret(length.get(JAVA_LONG, 0)).toArray(JAVA_BYTE);
    } finally {
      invoke(Calls.FREE, buffer.get(ADDRESS, 0));
    }
  }

  /** Three bytes a pixel, with no padding. */
  public MemorySegment toRgb(YCbCrPlanes planes) {
    Size size = planes.size();
    MemorySegment rgb = arena.allocate(size.pixels() * 3);
    require(
        Calls.TO_RGB,
        handle,
        pointers(planes),
        strides(planes),
        planes.chroma().code,
        rgb,
        size.width(),
        0,
        size.height(),
        RGB,
        0);
    return rgb;
  }

  public YCbCrPlanes fromRgb(MemorySegment rgb, Size size, ChromaSampling chroma) {
    YCbCrPlanes planes = YCbCrPlanes.allocate(arena, size, chroma);
    require(
        Calls.FROM_RGB,
        handle,
        rgb,
        size.width(),
        0,
        size.height(),
        RGB,
        pointers(planes),
        strides(planes),
        chroma.code,
        0);
    return planes;
  }

  private MemorySegment pointers(YCbCrPlanes planes) {
    MemorySegment pointers = arena.allocate(ADDRESS, 3);
    for (int i = 0; i < 3; i++) {
      pointers.setAtIndex(ADDRESS, i, planes.plane(i).samples());
    }
    return pointers;
  }

  private MemorySegment strides(YCbCrPlanes planes) {
    return arena.allocateFrom(
        JAVA_INT, planes.plane(0).stride(), planes.plane(1).stride(), planes.plane(2).stride());
  }

  private static void require(MethodHandle call, Object... arguments) {
    if (invoke(call, arguments) != 0) {
      throw new IllegalStateException("TurboJPEG failed on pixels that it decoded itself");
    }
  }

  /** Boxing costs nothing beside the work of these calls. */
  private static int invoke(MethodHandle call, Object... arguments) {
    return NativeCalls.call(() -> (int) call.invokeWithArguments(arguments));
  }

  @Override
  public void close() {
    invoke(Calls.DESTROY, handle);
  }
}
