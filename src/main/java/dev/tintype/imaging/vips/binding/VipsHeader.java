package dev.tintype.imaging.vips.binding;

import static dev.tintype.imaging.foreign.NativeCalls.call;
import static dev.tintype.imaging.vips.binding.VipsLibrary.bind;
import static dev.tintype.imaging.vips.binding.VipsLibrary.run;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** The named fields of an image. Set them only on an image that no operation has read yet. */
public record VipsHeader(VipsScope scope, MemorySegment image) {
  private static final FunctionDescriptor GET_ONE =
      FunctionDescriptor.of(JAVA_INT, ADDRESS, ADDRESS, ADDRESS);
  private static final FunctionDescriptor GET_MANY = GET_ONE.appendArgumentLayouts(ADDRESS);
  private static final MethodHandle TYPE_OF =
      bind("vips_image_get_typeof", FunctionDescriptor.of(JAVA_LONG, ADDRESS, ADDRESS));
  private static final MethodHandle GET_INT = bind("vips_image_get_int", GET_ONE);
  private static final MethodHandle GET_DOUBLE = bind("vips_image_get_double", GET_ONE);
  private static final MethodHandle GET_TEXT = bind("vips_image_get_as_string", GET_ONE);
  private static final MethodHandle GET_INTS = bind("vips_image_get_array_int", GET_MANY);
  private static final MethodHandle GET_BLOB = bind("vips_image_get_blob", GET_MANY);
  private static final MethodHandle SET_INT =
      bind("vips_image_set_int", FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, JAVA_INT));
  private static final MethodHandle SET_INTS =
      bind(
          "vips_image_set_array_int",
          FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, ADDRESS, JAVA_INT));
  private static final MethodHandle SET_BLOB =
      bind(
          "vips_image_set_blob_copy",
          FunctionDescriptor.ofVoid(ADDRESS, ADDRESS, ADDRESS, JAVA_LONG));

  public int integer(String field, int fallback) {
    MemorySegment value = scope.arena().allocate(JAVA_INT);
    boolean found =
        has(field) && call(() -> (int) GET_INT.invokeExact(image, scope.text(field), value)) == 0;
    return found ? value.get(JAVA_INT, 0) : fallback;
  }

  /** Not a number if the field is missing. */
  public double real(String field) {
    MemorySegment value = scope.arena().allocate(JAVA_DOUBLE);
    boolean found =
        has(field)
            && call(() -> (int) GET_DOUBLE.invokeExact(image, scope.text(field), value)) == 0;
    return found ? value.get(JAVA_DOUBLE, 0) : Double.NaN;
  }

  /** Empty if the field is missing. */
  public String text(String field) {
    MemorySegment value = scope.arena().allocate(ADDRESS);
    if (!has(field)
        || call(() -> (int) GET_TEXT.invokeExact(image, scope.text(field), value)) != 0) {
      return "";
    }
    MemorySegment text = value.get(ADDRESS, 0);
    scope.onClose(() -> Vips.free(text));
    return Vips.string(text);
  }

  /** Empty if the field is missing. */
  public int[] integers(String field) {
    MemorySegment data = scope.arena().allocate(ADDRESS);
    MemorySegment count = scope.arena().allocate(JAVA_INT);
    if (!has(field)
        || call(() -> (int) GET_INTS.invokeExact(image, scope.text(field), data, count)) != 0) {
      return new int[0];
    }
    return data.get(ADDRESS, 0)
        .reinterpret(count.get(JAVA_INT, 0) * JAVA_INT.byteSize())
        .toArray(JAVA_INT);
  }

  /** Empty if the field is missing. */
  public byte[] blob(String field) {
    MemorySegment data = scope.arena().allocate(ADDRESS);
    MemorySegment length = scope.arena().allocate(JAVA_LONG);
    if (!has(field)
        || call(() -> (int) GET_BLOB.invokeExact(image, scope.text(field), data, length)) != 0) {
      return new byte[0];
    }
    return data.get(ADDRESS, 0).reinterpret(length.get(JAVA_LONG, 0)).toArray(JAVA_BYTE);
  }

  public void set(String field, int value) {
    run(
        () -> {
          SET_INT.invokeExact(image, scope.text(field), value);
        });
  }

  public void set(String field, int[] values) {
    MemorySegment copy = scope.arena().allocateFrom(JAVA_INT, values);
    run(
        () -> {
          SET_INTS.invokeExact(image, scope.text(field), copy, values.length);
        });
  }

  public void set(String field, byte[] blob) {
    MemorySegment copy = scope.arena().allocateFrom(JAVA_BYTE, blob);
    run(
        () -> {
          SET_BLOB.invokeExact(image, scope.text(field), copy, copy.byteSize());
        });
  }

  private boolean has(String field) {
    return call(() -> (long) TYPE_OF.invokeExact(image, scope.text(field))) != 0;
  }
}
