package dev.tintype.imaging.vips.binding;

import static dev.tintype.imaging.foreign.NativeCalls.call;
import static dev.tintype.imaging.vips.binding.VipsLibrary.bind;
import static dev.tintype.imaging.vips.binding.VipsLibrary.run;
import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/**
 * One call of a libvips operation. Arguments travel as C varargs, which nothing checks: each must
 * be set with the type that {@code vips <operation>} lists for it.
 */
public final class VipsCall {
  private static final MethodHandle NEW =
      bind("vips_operation_new", FunctionDescriptor.of(ADDRESS, ADDRESS));
  private static final MethodHandle BUILD =
      bind("vips_cache_operation_buildp", FunctionDescriptor.of(JAVA_INT, ADDRESS));
  private static final MethodHandle UNREF_OUTPUTS =
      bind("vips_object_unref_outputs", FunctionDescriptor.ofVoid(ADDRESS));
  private static final MethodHandle SET_INT = property("g_object_set", JAVA_INT);
  private static final MethodHandle SET_DOUBLE = property("g_object_set", JAVA_DOUBLE);
  private static final MethodHandle SET_POINTER = property("g_object_set", ADDRESS);
  private static final MethodHandle GET = property("g_object_get", ADDRESS);
  private static final MethodHandle SET_PARSED =
      bind(
          "vips_object_set_argument_from_string",
          FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS));
  private static final MethodHandle NEW_DOUBLES =
      bind("vips_array_double_new", FunctionDescriptor.of(ADDRESS, ADDRESS, JAVA_INT));
  private static final MethodHandle NEW_INTERPOLATOR =
      bind("vips_interpolate_new", FunctionDescriptor.of(ADDRESS, ADDRESS));
  private static final MethodHandle NEW_BLOB =
      bind("vips_blob_new", FunctionDescriptor.of(ADDRESS, ADDRESS, ADDRESS, JAVA_LONG));
  private static final MethodHandle BLOB_DATA =
      bind("vips_blob_get", FunctionDescriptor.of(ADDRESS, ADDRESS, ADDRESS));
  private static final MethodHandle UNREF_AREA =
      bind("vips_area_unref", FunctionDescriptor.ofVoid(ADDRESS));

  private final VipsScope scope;
  private final String name;

  /** Holds the operation's address, which building may replace. */
  private final MemorySegment slot;

  VipsCall(VipsScope scope, String name) {
    this.scope = scope;
    this.name = name;
    this.slot = scope.arena().allocate(ADDRESS);
    MemorySegment created = call(() -> (MemorySegment) NEW.invokeExact(scope.text(name)));
    if (created.equals(NULL)) {
      throw Vips.failure(name);
    }
    slot.set(ADDRESS, 0, created);
    scope.onClose(this::release);
  }

  private static MethodHandle property(String function, MemoryLayout value) {
    return bind(
        function,
        FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, value, ADDRESS),
        Linker.Option.firstVariadicArg(2));
  }

  public VipsCall integer(String key, int value) {
    run(
        () -> {
          SET_INT.invokeExact(self(), scope.text(key), value, NULL);
        });
    return this;
  }

  public VipsCall flag(String key, boolean value) {
    return integer(key, value ? 1 : 0);
  }

  public VipsCall real(String key, double value) {
    run(
        () -> {
          SET_DOUBLE.invokeExact(self(), scope.text(key), value, NULL);
        });
    return this;
  }

  public VipsCall reals(String key, double... values) {
    MemorySegment copy = scope.arena().allocateFrom(JAVA_DOUBLE, values);
    MemorySegment array = call(() -> (MemorySegment) NEW_DOUBLES.invokeExact(copy, values.length));
    scope.onClose(() -> unrefArea(array));
    return pointer(key, array);
  }

  /** Lends bytes, which must live as long as the scope. */
  public VipsCall bytes(String key, MemorySegment value) {
    MemorySegment blob =
        call(() -> (MemorySegment) NEW_BLOB.invokeExact(NULL, value, value.byteSize()));
    scope.onClose(() -> unrefArea(blob));
    return pointer(key, blob);
  }

  /** Sets a string exactly as given: nothing in it is read as an option. */
  public VipsCall text(String key, String value) {
    return pointer(key, scope.text(value));
  }

  /** Sets an enum by its name, or a list of integers, as the {@code vips} command would. */
  public VipsCall parsed(String key, String value) {
    if (call(() -> (int) SET_PARSED.invokeExact(self(), scope.text(key), scope.text(value))) != 0) {
      throw Vips.failure(name);
    }
    return this;
  }

  public VipsCall interpolator(String key, String kind) {
    MemorySegment made = call(() -> (MemorySegment) NEW_INTERPOLATOR.invokeExact(scope.text(kind)));
    scope.onClose(() -> Vips.unref(made));
    return pointer(key, made);
  }

  public VipsCall image(String key, VipsImage value) {
    return pointer(key, value.pointer());
  }

  /** Adds the operation to the pipeline. No pixels are computed until something reads them. */
  public VipsImage out() {
    VipsImage image = scope.adopt(build("out"));
    scope.check();
    return image;
  }

  /** Runs a saver. The bytes live as long as the scope. */
  public MemorySegment buffer() {
    MemorySegment blob = build("buffer");
    scope.onClose(() -> unrefArea(blob));
    scope.check();
    MemorySegment length = scope.arena().allocate(JAVA_LONG);
    MemorySegment data = call(() -> (MemorySegment) BLOB_DATA.invokeExact(blob, length));
    return data.reinterpret(length.get(JAVA_LONG, 0), scope.arena(), null);
  }

  private MemorySegment build(String output) {
    scope.check();
    if (call(() -> (int) BUILD.invokeExact(slot)) != 0) {
      VipsException failure = Vips.failure(name);
      scope.check();
      throw failure;
    }
    MemorySegment result = scope.arena().allocate(ADDRESS);
    run(
        () -> {
          GET.invokeExact(self(), scope.text(output), result, NULL);
        });
    return result.get(ADDRESS, 0);
  }

  private VipsCall pointer(String key, MemorySegment value) {
    run(
        () -> {
          SET_POINTER.invokeExact(self(), scope.text(key), value, NULL);
        });
    return this;
  }

  private MemorySegment self() {
    return slot.get(ADDRESS, 0);
  }

  private void release() {
    run(
        () -> {
          UNREF_OUTPUTS.invokeExact(self());
        });
    Vips.unref(self());
  }

  private static void unrefArea(MemorySegment area) {
    run(
        () -> {
          UNREF_AREA.invokeExact(area);
        });
  }
}
