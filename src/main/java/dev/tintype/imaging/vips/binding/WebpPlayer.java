package dev.tintype.imaging.vips.binding;

import static dev.tintype.imaging.foreign.NativeCalls.call;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_INT_UNALIGNED;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tintype.imaging.animation.Player;
import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.OptionalInt;

/** Plays a WebP with the libwebp that libvips links to, which spares a pipeline for each frame. */
public final class WebpPlayer implements Player {
  private static final int ABI = 0x0107;
  private static final int MODE_BGRA = 3;
  private static final int FLAGS_OFFSET = 20;
  private static final int HAS_PROFILE = 0x20;

  /** The ints of WebPAnimDecoderOptions, and of WebPAnimInfo. */
  private static final int STRUCT_INTS = 9;

  private static final class Calls {
    static final MethodHandle NEW =
        VipsLibrary.bind(
            "WebPAnimDecoderNewInternal",
            FunctionDescriptor.of(ADDRESS, ADDRESS, ADDRESS, JAVA_INT));
    static final MethodHandle INFO =
        VipsLibrary.bind(
            "WebPAnimDecoderGetInfo", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS));
    static final MethodHandle NEXT =
        VipsLibrary.bind(
            "WebPAnimDecoderGetNext", FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS));
    static final MethodHandle DELETE =
        VipsLibrary.bind("WebPAnimDecoderDelete", FunctionDescriptor.ofVoid(ADDRESS));
  }

  private final MemorySegment decoder;
  private final MemorySegment pixels;
  private final MemorySegment endMillis;
  private final int[] canvas;
  private final int plays;

  private WebpPlayer(Arena arena, MemorySegment decoder, Size size, int plays) {
    this.decoder = decoder;
    this.plays = plays;
    pixels = arena.allocate(ADDRESS);
    endMillis = arena.allocate(JAVA_INT);
    canvas = new int[Math.toIntExact(size.pixels())];
  }

  /** Empty if the file has a color profile or is irregular. The player closes with the scope. */
  public static Optional<Player> open(VipsScope scope, MemorySegment file, Size size) {
    if (!VipsLibrary.has("WebPAnimDecoderNewInternal")
        || file.byteSize() <= FLAGS_OFFSET
        || (file.get(JAVA_BYTE, FLAGS_OFFSET) & HAS_PROFILE) != 0) {
      return Optional.empty();
    }
    Arena arena = scope.arena();
    MemorySegment data = arena.allocateFrom(JAVA_LONG, file.address(), file.byteSize());
    MemorySegment options = arena.allocate(JAVA_INT, STRUCT_INTS);
    options.set(JAVA_INT, 0, MODE_BGRA);
    MemorySegment decoder = call(() -> (MemorySegment) Calls.NEW.invokeExact(data, options, ABI));
    if (decoder.equals(MemorySegment.NULL)) {
      return Optional.empty();
    }
    scope.onClose(
        () ->
            VipsLibrary.run(
                () -> {
                  Calls.DELETE.invokeExact(decoder);
                }));
    MemorySegment info = arena.allocate(JAVA_INT, STRUCT_INTS);
    return call(() -> (int) Calls.INFO.invokeExact(decoder, info)) != 0
            && info.getAtIndex(JAVA_INT, 0) == size.width()
            && info.getAtIndex(JAVA_INT, 1) == size.height()
        ? Optional.of(new WebpPlayer(arena, decoder, size, info.getAtIndex(JAVA_INT, 2)))
        : Optional.empty();
  }

  @Override
  public OptionalInt advance() {
    int start = endMillis.get(JAVA_INT, 0);
    if (call(() -> (int) Calls.NEXT.invokeExact(decoder, pixels, endMillis)) == 0) {
      return OptionalInt.empty();
    }
    MemorySegment drawn = pixels.get(ADDRESS, 0).reinterpret(4L * canvas.length);
    MemorySegment.copy(
        drawn, JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN), 0, canvas, 0, canvas.length);
    return OptionalInt.of(endMillis.get(JAVA_INT, 0) - start);
  }

  @Override
  public int[] canvas() {
    return canvas;
  }

  @Override
  public int plays() {
    return plays;
  }

  @Override
  public int[] sharedColors() {
    return new int[0];
  }
}
