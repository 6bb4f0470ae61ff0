package dev.tintype.imaging.png;

import dev.tintype.imaging.foreign.NativeCalls;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** Packs and unpacks whole zlib streams, two or three times as fast as the JDK. */
final class Libdeflate {
  private static final Optional<SymbolLookup> SYMBOLS =
      NativeCalls.openFirst(
          "libdeflate.so.0",
          "/opt/homebrew/lib/libdeflate.0.dylib",
          "/usr/local/lib/libdeflate.0.dylib");

  /** Bound on first use, so that the library may be absent. */
  private static final class Calls {
    static final MethodHandle NEW_INFLATER = bind("alloc_decompressor", "p:");
    static final MethodHandle FREE_INFLATER = bind("free_decompressor", ":p");
    static final MethodHandle INFLATE = bind("zlib_decompress", "i:pplplp");
    static final MethodHandle NEW_DEFLATER = bind("alloc_compressor", "p:i");
    static final MethodHandle FREE_DEFLATER = bind("free_compressor", ":p");
    static final MethodHandle BOUND = bind("zlib_compress_bound", "l:pl");
    static final MethodHandle DEFLATE = bind("zlib_compress", "l:pplpl");

    private static MethodHandle bind(String name, String signature) {
      return NativeCalls.bind(SYMBOLS.orElseThrow(), "libdeflate_" + name, signature);
    }
  }

  private Libdeflate() {}

  static boolean isInstalled() {
    return SYMBOLS.isPresent();
  }

  /** False unless the zlib stream is sound, checksum included, and fills {@code target} exactly. */
  static boolean inflate(MemorySegment stream, MemorySegment target) {
    return NativeCalls.call(
        () -> {
          MemorySegment state = allocated((MemorySegment) Calls.NEW_INFLATER.invokeExact());
          try {
            // With nowhere to report the length, any but the target's is a failure.
            return (int)
                    Calls.INFLATE.invokeExact(
                        state,
                        stream,
                        stream.byteSize(),
                        target,
                        target.byteSize(),
                        MemorySegment.NULL)
                == 0;
          } finally {
            Calls.FREE_INFLATER.invokeExact(state);
          }
        });
  }

  static byte[] deflate(MemorySegment data, int level) {
    return NativeCalls.call(
        () -> {
          MemorySegment state = allocated((MemorySegment) Calls.NEW_DEFLATER.invokeExact(level));
          try (Arena arena = Arena.ofConfined()) {
            MemorySegment stream =
                arena.allocate((long) Calls.BOUND.invokeExact(state, data.byteSize()));
            long length =
                (long)
                    Calls.DEFLATE.invokeExact(
                        state, data, data.byteSize(), stream, stream.byteSize());
            return stream.asSlice(0, length).toArray(ValueLayout.JAVA_BYTE);
          } finally {
            Calls.FREE_DEFLATER.invokeExact(state);
          }
        });
  }

  private static MemorySegment allocated(MemorySegment state) {
    if (state.address() == 0) {
      throw new OutOfMemoryError("libdeflate has no memory for its tables");
    }
    return state;
  }
}
