package dev.tintype.imaging.vips.binding;

import static dev.tintype.imaging.foreign.NativeCalls.call;
import static dev.tintype.imaging.vips.binding.VipsLibrary.bind;
import static dev.tintype.imaging.vips.binding.VipsLibrary.run;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;

/** A libvips image: a recipe for pixels. Whatever is made from it belongs to {@code scope}. */
public record VipsImage(VipsScope scope, MemorySegment pointer) {
  // Values of VipsBandFormat.
  public static final int UCHAR = 0;
  public static final int USHORT = 2;
  public static final int FLOAT = 6;
  public static final int DOUBLE = 8;

  // Values of VipsInterpretation.
  public static final int B_W = 1;
  public static final int CMYK = 15;
  public static final int SRGB = 22;
  public static final int RGB16 = 25;
  public static final int GREY16 = 26;
  public static final int LINEAR_SRGB = 28;

  private static final FunctionDescriptor GETTER = FunctionDescriptor.of(JAVA_INT, ADDRESS);
  private static final MethodHandle WIDTH = bind("vips_image_get_width", GETTER);
  private static final MethodHandle HEIGHT = bind("vips_image_get_height", GETTER);
  private static final MethodHandle BANDS = bind("vips_image_get_bands", GETTER);
  private static final MethodHandle FORMAT = bind("vips_image_get_format", GETTER);
  private static final MethodHandle INTERPRETATION = bind("vips_image_get_interpretation", GETTER);
  private static final MethodHandle KILL =
      bind("vips_image_set_kill", FunctionDescriptor.ofVoid(ADDRESS, JAVA_INT));
  private static final MethodHandle TO_MEMORY =
      bind("vips_image_write_to_memory", FunctionDescriptor.of(ADDRESS, ADDRESS, ADDRESS));
  private static final MethodHandle FROM_MEMORY =
      bind(
          "vips_image_new_from_memory",
          FunctionDescriptor.of(
              ADDRESS, ADDRESS, JAVA_LONG, JAVA_INT, JAVA_INT, JAVA_INT, JAVA_INT));

  /** An image without metadata over interleaved samples, which must outlive the scope. */
  public static VipsImage over(
      VipsScope scope, MemorySegment samples, Size size, int bands, int format) {
    MemorySegment made =
        call(
            () ->
                (MemorySegment)
                    FROM_MEMORY.invokeExact(
                        samples, samples.byteSize(), size.width(), size.height(), bands, format));
    if (made.equals(MemorySegment.NULL)) {
      throw Vips.failure("wrapping pixels");
    }
    return scope.adopt(made);
  }

  /** The same for 8-bit sRGB, with or without alpha. */
  public static VipsImage srgb(VipsScope scope, MemorySegment samples, Size size, int bands) {
    return over(scope, samples, size, bands, UCHAR).labelled(SRGB);
  }

  /** The same image, for making others that belong to a shorter-lived scope. */
  public VipsImage in(VipsScope nested) {
    return new VipsImage(nested, pointer);
  }

  public Size size() {
    return new Size(
        call(() -> (int) WIDTH.invokeExact(pointer)),
        call(() -> (int) HEIGHT.invokeExact(pointer)));
  }

  public int bands() {
    return call(() -> (int) BANDS.invokeExact(pointer));
  }

  public int format() {
    return call(() -> (int) FORMAT.invokeExact(pointer));
  }

  public int interpretation() {
    return call(() -> (int) INTERPRETATION.invokeExact(pointer));
  }

  public int colorBands() {
    int bands = bands();
    if (bands >= 4 && interpretation() == CMYK) {
      return 4;
    }
    return bands < 3 ? 1 : 3;
  }

  public boolean hasAlpha() {
    return bands() > colorBands();
  }

  /** The value of a full sample in an 8-bit or 16-bit image. */
  public int white() {
    return format() == USHORT ? 65535 : 255;
  }

  public VipsHeader header() {
    return new VipsHeader(scope, pointer);
  }

  /** Starts an operation that has this image as its {@code in}. */
  public VipsCall then(String operation) {
    return scope.operation(operation).image("in", this);
  }

  public VipsImage crop(Region region) {
    if (region.equals(Region.all(size()))) {
      return this;
    }
    return scope
        .operation("extract_area")
        .image("input", this)
        .integer("left", region.x())
        .integer("top", region.y())
        .integer("width", region.width())
        .integer("height", region.height())
        .out();
  }

  public VipsImage slice(int firstBand, int count) {
    return then("extract_band").integer("band", firstBand).integer("n", count).out();
  }

  /** Applies an operation of two images, such as {@code multiply}. */
  public VipsImage combine(String operation, VipsImage right) {
    return scope.operation(operation).image("left", this).image("right", right).out();
  }

  public VipsImage converted(int interpretation) {
    return then("colourspace").integer("space", interpretation).out();
  }

  /** Multiplies, rounds and clips to 8 bits. A plain cast would truncate, and so darken. */
  public VipsImage toBytes(double factor) {
    return then("linear").reals("a", factor).reals("b", 0.5).flag("uchar", true).out();
  }

  public VipsImage labelled(int interpretation) {
    return interpretation() == interpretation
        ? this
        : then("copy").integer("interpretation", interpretation).out();
  }

  /** Runs the pipeline. The interleaved samples live as long as the scope. */
  public MemorySegment samples() {
    scope.check();
    MemorySegment length = scope.arena().allocate(JAVA_LONG);
    MemorySegment data = call(() -> (MemorySegment) TO_MEMORY.invokeExact(pointer, length));
    if (data.equals(MemorySegment.NULL)) {
      VipsException failure = Vips.failure("computing pixels");
      scope.check();
      throw failure;
    }
    scope.onClose(() -> Vips.free(data));
    scope.check();
    return data.reinterpret(length.get(JAVA_LONG, 0), scope.arena(), null);
  }

  /** Runs the pipeline, and gives an image that can be read in any order and has no metadata. */
  public VipsImage computed() {
    return over(scope, samples(), size(), bands(), format()).labelled(interpretation());
  }

  /** Makes any pipeline that reads this image fail at its next tile. Safe on any thread. */
  void kill() {
    run(
        () -> {
          KILL.invokeExact(pointer, 1);
        });
  }
}
