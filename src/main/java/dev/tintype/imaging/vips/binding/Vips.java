package dev.tintype.imaging.vips.binding;

import static dev.tintype.imaging.foreign.NativeCalls.call;
import static dev.tintype.imaging.vips.binding.VipsLibrary.bind;
import static dev.tintype.imaging.vips.binding.VipsLibrary.run;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** The state of libvips that the whole process shares: start-up, blocked loaders and errors. */
public final class Vips {
  private static final MethodHandle INIT =
      bind("vips_init", FunctionDescriptor.of(JAVA_INT, ADDRESS));
  private static final MethodHandle VERSION =
      bind("vips_version_string", FunctionDescriptor.of(ADDRESS));
  private static final MethodHandle SET_CACHE =
      bind("vips_cache_set_max", FunctionDescriptor.ofVoid(JAVA_INT));
  private static final MethodHandle SET_THREADS =
      bind("vips_concurrency_set", FunctionDescriptor.ofVoid(JAVA_INT));
  private static final MethodHandle BLOCK =
      bind("vips_operation_block_set", FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT));
  private static final MethodHandle FIND_TYPE =
      bind("vips_type_find", FunctionDescriptor.of(JAVA_LONG, ADDRESS, ADDRESS));
  private static final MethodHandle TAKE_ERROR =
      bind("vips_error_buffer_copy", FunctionDescriptor.of(ADDRESS));
  private static final MethodHandle SET_LOG_HANDLER =
      bind(
          "g_log_set_handler",
          FunctionDescriptor.of(JAVA_INT, ADDRESS, JAVA_INT, ADDRESS, ADDRESS));
  private static final MethodHandle UNREF =
      bind("g_object_unref", FunctionDescriptor.ofVoid(ADDRESS));
  private static final MethodHandle FREE = bind("g_free", FunctionDescriptor.ofVoid(ADDRESS));

  /** GLib's levels from warning down to debug. Critical messages mean a bug, and still show. */
  private static final int WARNINGS_AND_BELOW = 0xf0;

  private static boolean started;

  private Vips() {}

  /** Starts libvips, once, with every loader blocked. */
  public static synchronized void start() {
    if (started) {
      return;
    }
    try (Arena arena = Arena.ofConfined()) {
      silenceWarnings(arena);
      if (call(() -> (int) INIT.invokeExact(arena.allocateFrom("tintype"))) != 0) {
        throw failure("start-up");
      }
    }
    // Results are cached as encoded bytes, and the worker pool already keeps every core busy.
    run(
        () -> {
          SET_CACHE.invokeExact(0);
        });
    run(
        () -> {
          SET_THREADS.invokeExact(1);
        });
    setBlocked("VipsForeignLoad", true);
    started = true;
  }

  /**
   * Ordinary files raise warnings. The handler is a C function that takes no notice of its
   * arguments and does nothing; a Java one would attach each of libvips' threads to the JVM.
   */
  private static void silenceWarnings(Arena arena) {
    MemorySegment domain = arena.allocateFrom("VIPS");
    MemorySegment ignore = VipsLibrary.symbol("vips_version_string");
    call(
        () ->
            (int)
                SET_LOG_HANDLER.invokeExact(
                    domain, WARNINGS_AND_BELOW, ignore, MemorySegment.NULL));
  }

  public static synchronized void setBlocked(String className, boolean blocked) {
    try (Arena arena = Arena.ofConfined()) {
      run(
          () -> {
            BLOCK.invokeExact(arena.allocateFrom(className), blocked ? 1 : 0);
          });
    }
  }

  public static boolean hasOperation(String name) {
    try (Arena arena = Arena.ofConfined()) {
      MemorySegment base = arena.allocateFrom("VipsOperation");
      return call(() -> (long) FIND_TYPE.invokeExact(base, arena.allocateFrom(name))) != 0;
    }
  }

  public static String version() {
    return string(call(() -> (MemorySegment) VERSION.invokeExact()));
  }

  static VipsException failure(String step) {
    return new VipsException(step + " failed: " + takeErrors());
  }

  /** Takes the pending error text. All threads share it, so it may include another's lines. */
  public static String takeErrors() {
    MemorySegment text = call(() -> (MemorySegment) TAKE_ERROR.invokeExact());
    try {
      return string(text).strip().replace("\n", "; ");
    } finally {
      free(text);
    }
  }

  static String string(MemorySegment pointer) {
    return pointer.reinterpret(Long.MAX_VALUE).getString(0);
  }

  static void unref(MemorySegment object) {
    run(
        () -> {
          UNREF.invokeExact(object);
        });
  }

  static void free(MemorySegment memory) {
    run(
        () -> {
          FREE.invokeExact(memory);
        });
  }
}
