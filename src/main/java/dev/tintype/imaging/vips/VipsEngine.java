package dev.tintype.imaging.vips;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.engine.ChildProcess;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.PixelPath;
import dev.tintype.imaging.engine.PixelPathChooser;
import dev.tintype.imaging.engine.TimeEstimates;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.ImageRows;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.planar.TurboJpeg;
import dev.tintype.imaging.png.PlainPng;
import dev.tintype.imaging.vector.Vectors;
import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.Vips;
import dev.tintype.imaging.vips.binding.VipsLibrary;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.imaging.vips.decode.VipsLoader;
import dev.tintype.imaging.vips.decode.VipsProbe;
import dev.tintype.imaging.vips.decode.VipsProblems;
import dev.tintype.imaging.vips.encode.VipsEncoder;
import dev.tintype.imaging.vips.steps.MemoryEstimates;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;

/** The native engine. ImageIO stands in for what libvips lacks: BMP, animated PNG and WBMP. */
public final class VipsEngine implements Engine {
  /** Quickest first. The last takes whatever the others leave. */
  static final List<PixelPath> PATHS =
      List.of(new DirectJpegPath(), new DirectPngPath(), new LibvipsPath());

  private static final Map<Format, Boolean> WRITABLE = new ConcurrentHashMap<>();

  private final PixelPathChooser paths;
  private final Optional<ChildProcess> child;
  private final Set<InputType> allowed;

  private VipsEngine(Set<InputType> allowed, Optional<ChildProcess> child) {
    this.child = child;
    this.paths = new PixelPathChooser(PATHS, child);
    this.allowed = Set.copyOf(allowed);
  }

  /**
   * An engine that probes only the allowed types, or empty if libvips 8.13 or later is not
   * installed. It always renders JPEG and PNG, because reduced copies are of those types.
   *
   * <p>Loaders are blocked for the whole process: each stays so until some engine needs it.
   */
  public static Optional<Engine> load(Set<InputType> allowed) {
    return load(allowed, Optional.of(new ChildProcess(VipsChild.class)));
  }

  static Optional<Engine> load(Set<InputType> allowed, Optional<ChildProcess> child) {
    if (!VipsLibrary.isInstalled()) {
      return Optional.empty();
    }
    Vips.start();
    VipsEngine engine = new VipsEngine(allowed, child);
    Arrays.stream(InputType.values())
        .filter(engine::renders)
        .flatMap(type -> VipsLoader.of(type).stream())
        .forEach(VipsLoader::unblock);
    return Optional.of(engine);
  }

  @Override
  public String name() {
    return "native";
  }

  @Override
  public String version() {
    return "libvips "
        + Vips.version()
        + (TurboJpeg.isInstalled() ? ", TurboJPEG" : "")
        + (PlainPng.isAvailable() ? ", libdeflate" : "");
  }

  @Override
  public boolean writes(Format format) {
    return WRITABLE.computeIfAbsent(format, VipsEncoder::works);
  }

  @Override
  public boolean reads(InputType type) {
    return VipsLoader.of(type).map(VipsLoader::isInstalled).orElse(true);
  }

  @Override
  public ImageFile measure(ImageFile input, int page, Allowance allowance) {
    checkRenders(input);
    return paths.measure(
        input, page, () -> measureHere(input.file(), input.type(), page), allowance);
  }

  private static ImageFile measureHere(Path file, InputType type, int page) {
    if (type.isVector()) {
      return Vectors.measure(file, type, page);
    }
    try (VipsScope scope = VipsScope.open(Allowance.UNLIMITED)) {
      return VipsProblems.decoding(file, type, () -> VipsProbe.page(scope, file, type, page));
    }
  }

  @Override
  public ImageFile probe(Path file, InputType type) {
    if (!allowed.contains(type)) {
      throw notAllowed(type);
    }
    if (!reads(type)) {
      throw VipsProblems.missingCodec(type, null);
    }
    if (type.hasRiskyHeader()) {
      return ImageFile.unmeasured(file, type);
    }
    if (type.isVector()) {
      return Vectors.measure(file, type, 1);
    }
    long fileSize = VipsProblems.sizeOf(file);
    try (VipsScope scope = VipsScope.open(Allowance.UNLIMITED)) {
      return VipsProblems.decoding(file, type, () -> VipsProbe.read(scope, file, type, fileSize));
    }
  }

  @Override
  public BufferedImage reduce(ImageFile input, List<Copy> copies, Allowance allowance)
      throws IOException {
    checkRenders(input);
    return paths.reduce(input, copies, allowance);
  }

  @Override
  public boolean keepsRaw() {
    return TurboJpeg.isInstalled();
  }

  @Override
  public Optional<BufferedImage> reduceRaw(ImageFile input, List<Copy> copies, Allowance allowance)
      throws IOException {
    checkRenders(input);
    return PixelPathChooser.runHere(new JpegCopyWriter(input, copies).proving(), allowance);
  }

  @Override
  public boolean copyRaw(ImageFile input, List<Copy> copies, Allowance allowance)
      throws IOException {
    checkRenders(input);
    return PixelPathChooser.runHere(new JpegCopyWriter(input, copies).copying(), allowance)
        .isPresent();
  }

  @Override
  public byte[] render(
      ImageFile input,
      Plan plan,
      Optional<Overlay> overlay,
      Encoding encoding,
      Allowance allowance) {
    checkWrites(encoding.format(), plan.canvas());
    checkRenders(input);
    return paths.render(new PixelTask(input, plan, overlay), encoding, allowance);
  }

  @Override
  public BufferedImage pixels(ImageFile input, Plan plan, Allowance allowance) {
    checkRenders(input);
    return paths.pixels(input, plan, allowance);
  }

  @Override
  public Cost costToEncode(Size size, boolean translucent, Encoding encoding) {
    // The pixels are copied off the heap.
    long pixelBytes = 4 * size.pixels();
    return new Cost(
            pixelBytes + MemoryEstimates.toEncode(size, 1, translucent, encoding),
            TimeEstimates.NATIVE.toEncodeDrawing(size, translucent, encoding))
        .withChildProcess(pixelBytes);
  }

  @Override
  public byte[] encode(BufferedImage image, Encoding encoding, Allowance allowance) {
    Size size = new Size(image.getWidth(), image.getHeight());
    checkWrites(encoding.format(), size);
    Cost cost = costToEncode(size, ImageRows.hasCostlyAlpha(image, encoding.format()), encoding);
    return child
        .flatMap(process -> process.encodeIfLong(image, encoding, cost, allowance))
        .orElseGet(() -> encodeHere(image, encoding, allowance));
  }

  private static byte[] encodeHere(BufferedImage image, Encoding encoding, Allowance allowance) {
    try (VipsScope scope = VipsScope.open(allowance)) {
      return VipsEncoder.encode(JavaImages.toVips(scope, image), encoding);
    }
  }

  private boolean renders(InputType type) {
    return allowed.contains(type) || type == InputType.JPEG || type == InputType.PNG;
  }

  private void checkRenders(ImageFile input) {
    if (!renders(input.type())) {
      throw notAllowed(input.type());
    }
  }

  private void checkWrites(Format format, Size size) {
    if (!writes(format)) {
      String others =
          Arrays.stream(Format.values())
              .filter(this::writes)
              .map(Format::keyword)
              .collect(Collectors.joining(", "));
      throw Problem.invalid(
          "format",
          "This server's libvips cannot write "
              + format.keyword()
              + ". Use one of: "
              + others
              + ".");
    }
    VipsEncoder.checkFits(size, format);
  }

  private Problem notAllowed(InputType type) {
    String others =
        allowed.stream().sorted().map(InputType::mimeType).collect(Collectors.joining(", "));
    return new Problem(
        ErrorCode.UNSUPPORTED_TYPE,
        "The file is " + type.mimeType() + ". Allowed types: " + others + ".");
  }
}
