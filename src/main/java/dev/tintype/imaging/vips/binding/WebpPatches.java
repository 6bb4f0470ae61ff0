package dev.tintype.imaging.vips.binding;

import static dev.tintype.imaging.foreign.NativeCalls.call;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_FLOAT;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/**
 * Encodes an animation's patches with the libwebp that libvips links to. A pipeline for each would
 * cost more than a small patch does, and libvips cannot turn off the search for an alpha filter.
 */
public final class WebpPatches {
  private static final int ABI = 0x0200;

  /** Room for WebPConfig, WebPPicture or WebPMemoryWriter. Their 64-bit offsets follow. */
  private static final int STRUCT_BYTES = 256;

  private static final int CONFIG_LOSSLESS = 0;
  private static final int CONFIG_METHOD = 8;
  private static final int CONFIG_ALPHA_FILTERING = 52;
  private static final int PICTURE_USE_ARGB = 0;
  private static final int PICTURE_WIDTH = 8;
  private static final int PICTURE_HEIGHT = 12;
  private static final int PICTURE_ARGB = 72;
  private static final int PICTURE_ARGB_STRIDE = 80;
  private static final int PICTURE_WRITER = 96;
  private static final int PICTURE_CUSTOM_PTR = 104;
  private static final int WRITER_MEM = 0;
  private static final int WRITER_SIZE = 8;

  private static final boolean LINKED = VipsLibrary.has("WebPEncode");

  private static final class Calls {
    static final MethodHandle CONFIGURE =
        VipsLibrary.bind(
            "WebPConfigInitInternal",
            FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT, JAVA_FLOAT, JAVA_INT));
    static final MethodHandle ENCODE =
        VipsLibrary.bind("WebPEncode", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS));
    static final MethodHandle FREE_PICTURE =
        VipsLibrary.bind("WebPPictureFree", FunctionDescriptor.ofVoid(ADDRESS));
    static final MethodHandle FREE_WRITER =
        VipsLibrary.bind("WebPMemoryWriterClear", FunctionDescriptor.ofVoid(ADDRESS));
    static final MemorySegment WRITE = VipsLibrary.symbol("WebPMemoryWrite");
  }

  private WebpPatches() {}

  /** A still WebP file of ARGB pixels. Empty if libwebp is out of reach or fails. */
  public static Optional<byte[]> encode(int[] pixels, Size size, Encoding encoding) {
    return LINKED ? call(() -> encodeLinked(pixels, size, encoding)) : Optional.empty();
  }

  private static Optional<byte[]> encodeLinked(int[] pixels, Size size, Encoding encoding)
      throws Throwable {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment config = arena.allocate(STRUCT_BYTES, Long.BYTES);
      if ((int) Calls.CONFIGURE.invokeExact(config, 0, (float) encoding.quality(), ABI) == 0) {
        return Optional.empty();
      }
      config.set(JAVA_INT, CONFIG_LOSSLESS, encoding.options().lossless() ? 1 : 0);
      config.set(JAVA_INT, CONFIG_METHOD, encoding.effort(size));
      config.set(JAVA_INT, CONFIG_ALPHA_FILTERING, 0);
      MemorySegment writer = arena.allocate(STRUCT_BYTES, Long.BYTES);
      MemorySegment picture = arena.allocate(STRUCT_BYTES, Long.BYTES);
      picture.set(JAVA_INT, PICTURE_USE_ARGB, 1);
      picture.set(JAVA_INT, PICTURE_WIDTH, size.width());
      picture.set(JAVA_INT, PICTURE_HEIGHT, size.height());
      picture.set(ADDRESS, PICTURE_ARGB, arena.allocateFrom(JAVA_INT, pixels));
      picture.set(JAVA_INT, PICTURE_ARGB_STRIDE, size.width());
      picture.set(ADDRESS, PICTURE_WRITER, Calls.WRITE);
      picture.set(ADDRESS, PICTURE_CUSTOM_PTR, writer);
      try {
        if ((int) Calls.ENCODE.invokeExact(config, picture) == 0) {
          return Optional.empty();
        }
        long length = writer.get(JAVA_LONG, WRITER_SIZE);
        return Optional.of(writer.get(ADDRESS, WRITER_MEM).reinterpret(length).toArray(JAVA_BYTE));
      } finally {
        Calls.FREE_PICTURE.invokeExact(picture);
        Calls.FREE_WRITER.invokeExact(writer);
      }
    }
  }
}
