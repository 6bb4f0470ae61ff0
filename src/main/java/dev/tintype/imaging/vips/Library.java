package dev.tintype.imaging.vips;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.Optional;

/** Finds the installed libvips. GLib's symbols are found through it, as it links to them. */
final class Library {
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
      NAMES.stream().flatMap(name -> open(name).stream()).filter(Library::isSupported).findFirst();

  /** A call through a method handle, which declares {@link Throwable} though C throws nothing. */
  interface Call<T> {
    T run() throws Throwable;
  }

  /** A {@link Call} without a result. */
  interface Action {
    void run() throws Throwable;
  }

  private Library() {}

  static boolean isInstalled() {
    return SYMBOLS.isPresent();
  }

  static MemorySegment symbol(String name) {
    return SYMBOLS.orElseThrow().findOrThrow(name);
  }

  static MethodHandle bind(String name, FunctionDescriptor signature, Linker.Option... options) {
    return Linker.nativeLinker().downcallHandle(symbol(name), signature, options);
  }

  static <T> T call(Call<T> call) {
    try {
      return call.run();
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  static void run(Action action) {
    call(
        () -> {
          action.run();
          return true;
        });
  }

  private static Optional<SymbolLookup> open(String name) {
    try {
      return Optional.of(SymbolLookup.libraryLookup(name, Arena.global()));
    } catch (IllegalArgumentException notFound) {
      return Optional.empty();
    }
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
