package dev.tintype.imaging.vips.binding;

import static dev.tintype.imaging.foreign.NativeCalls.call;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import dev.tintype.imaging.foreign.NativeCalls;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;

/** Finds the installed libvips. GLib's symbols are found through it, as it links to them. */
public final class VipsLibrary {
  private static final List<String> NAMES =
      List.of(
          "libvips.so.42",
          "libvips.42.dylib",
          "/opt/homebrew/lib/libvips.42.dylib",
          "/usr/local/lib/libvips.42.dylib",
          "/home/linuxbrew/.linuxbrew/lib/libvips.so.42");

  /** The first release that can block loaders. */
  private static final int OLDEST_MINOR_VERSION = 13;

  private static final Optional<SymbolLookup> SYMBOLS =
      NAMES.stream()
          .flatMap(name -> NativeCalls.open(name).stream())
          .filter(VipsLibrary::isSupported)
          .findFirst();

  /** A {@link NativeCalls.Call} without a result. */
  interface Action {
    void run() throws Throwable;
  }

  private VipsLibrary() {}

  public static boolean isInstalled() {
    return SYMBOLS.isPresent();
  }

  static boolean has(String name) {
    return SYMBOLS.flatMap(symbols -> symbols.find(name)).isPresent();
  }

  static MemorySegment symbol(String name) {
    return SYMBOLS.orElseThrow().findOrThrow(name);
  }

  static MethodHandle bind(String name, FunctionDescriptor signature, Linker.Option... options) {
    return Linker.nativeLinker().downcallHandle(symbol(name), signature, options);
  }

  static void run(Action action) {
    call(
        () -> {
          action.run();
          return true;
        });
  }

  private static boolean isSupported(SymbolLookup symbols) {
    MethodHandle version =
        Linker.nativeLinker()
            .downcallHandle(
                symbols.findOrThrow("vips_version"), FunctionDescriptor.of(JAVA_INT, JAVA_INT));
    return call(
        () ->
            (int) version.invokeExact(0) == 8
                && (int) version.invokeExact(1) >= OLDEST_MINOR_VERSION);
  }
}
