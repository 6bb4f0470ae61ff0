package dev.tintype.imaging.foreign;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What all bindings to C libraries need. */
public final class NativeCalls {
  /** A call through a method handle, which declares {@link Throwable} though C throws nothing. */
  public interface Call<T> {
    T run() throws Throwable;
  }

  private NativeCalls() {}

  public static Optional<SymbolLookup> open(String library) {
    try {
      return Optional.of(SymbolLookup.libraryLookup(library, Arena.global()));
    } catch (IllegalArgumentException notFound) {
      return Optional.empty();
    }
  }

  /** The first of these that the system can load. */
  public static Optional<SymbolLookup> openFirst(String... libraries) {
    return Stream.of(libraries).flatMap(library -> open(library).stream()).findFirst();
  }

  /**
   * @param signature the result's type, a colon and the arguments' types: p for a pointer, i for an
   *     int and l for a long. A function with no result starts with the colon.
   */
  public static MethodHandle bind(SymbolLookup library, String name, String signature) {
    MemoryLayout[] arguments =
        signature
            .substring(signature.indexOf(':') + 1)
            .chars()
            .mapToObj(NativeCalls::layout)
            .toArray(MemoryLayout[]::new);
    return Linker.nativeLinker()
        .downcallHandle(
            library.findOrThrow(name),
            signature.startsWith(":")
                ? FunctionDescriptor.ofVoid(arguments)
                : FunctionDescriptor.of(layout(signature.charAt(0)), arguments));
  }

  private static MemoryLayout layout(int letter) {
    return switch (letter) {
      case 'p' -> ValueLayout.ADDRESS;
      case 'i' -> ValueLayout.JAVA_INT;
      case 'l' -> ValueLayout.JAVA_LONG;
      default -> throw new IllegalArgumentException("No C type is spelled " + (char) letter);
    };
  }

  public static <T> T call(Call<T> call) {
    try {
      return call.run();
    } catch (RuntimeException | Error e) {
      throw e;
    } catch (Throwable e) {
      throw new IllegalStateException(e);
    }
  }

  /** Java's own console cannot tell for one stream alone. */
  public static boolean isTerminal(int descriptor) {
    MethodHandle isatty = libc("isatty", "i:i");
    return call(() -> (int) isatty.invokeExact(descriptor)) == 1;
  }

  /**
   * A new empty file that lives in memory until this process ends, however it ends. Empty on
   * systems other than Linux.
   */
  public static Optional<Path> memoryFile() {
    if (Linker.nativeLinker().defaultLookup().find("memfd_create").isEmpty()) {
      return Optional.empty();
    }
    MethodHandle create = libc("memfd_create", "i:pi");
    int closeOnExec = 1;
    try (Arena arena = Arena.ofConfined()) {
      int descriptor =
          call(() -> (int) create.invokeExact(arena.allocateFrom("tintype"), closeOnExec));
      return Optional.of(Path.of("/proc/self/fd/" + descriptor)).filter(Files::isWritable);
    }
  }

  private static MethodHandle libc(String name, String signature) {
    return bind(Linker.nativeLinker().defaultLookup(), name, signature);
  }

  /** A variable as C libraries see it. */
  public static Optional<String> environment(String name) {
    MethodHandle getenv = libc("getenv", "p:p");
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment value =
          call(() -> (MemorySegment) getenv.invokeExact(arena.allocateFrom(name)));
      return value.equals(MemorySegment.NULL)
          ? Optional.empty()
          : Optional.of(value.reinterpret(Long.MAX_VALUE).getString(0));
    }
  }

  /** Sets a variable that a C library reads. Java's own view of the environment stays as it is. */
  public static void setEnvironment(String name, String value) {
    MethodHandle setenv = libc("setenv", "i:ppi");
    try (Arena arena = Arena.ofConfined()) {
      call(() -> (int) setenv.invokeExact(arena.allocateFrom(name), arena.allocateFrom(value), 1));
    }
  }
}
