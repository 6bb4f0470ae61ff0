package dev.tintype.imaging.png;

import dev.tintype.imaging.NativeCalls;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.util.Optional;

/** Inflates a whole stream at once, several times faster than the JDK's zlib. */
final class Libdeflate {
  private static final Optional<SymbolLookup> SYMBOLS =
      NativeCalls.openFirst(
          "libdeflate.so.0",
          "/opt/homebrew/lib/libdeflate.0.dylib",
          "/usr/local/lib/libdeflate.0.dylib");

  /** Bound on first use, so that the library may be absent. */
  private static final class Calls {
    static final MethodHandle ALLOCATE =
        bind("alloc_decompressor", FunctionDescriptor.of(ValueLayout.ADDRESS));
    static final MethodHandle FREE =
        bind("free_decompressor", FunctionDescriptor.ofVoid(ValueLayout.ADDRESS));
    static final MethodHandle INFLATE =
        bind(
            "zlib_decompress",
            FunctionDescriptor.of(
                ValueLayout.JAVA_INT,
                ValueLayout.ADDRESS,
                ValueLayout.ADDRESS,
                ValueLayout.JAVA_LONG,
                ValueLayout.ADDRESS,
                ValueLayout.JAVA_LONG,
                ValueLayout.ADDRESS));

    private static MethodHandle bind(String name, FunctionDescriptor signature) {
      return Linker.nativeLinker()
          .downcallHandle(SYMBOLS.orElseThrow().findOrThrow("libdeflate_" + name), signature);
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
          MemorySegment state = (MemorySegment) Calls.ALLOCATE.invokeExact();
          if (state.address() == 0) {
            throw new OutOfMemoryError("libdeflate has no memory for its tables");
          }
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
            Calls.FREE.invokeExact(state);
          }
        });
  }
}
