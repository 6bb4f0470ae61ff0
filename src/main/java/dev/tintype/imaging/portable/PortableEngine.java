package dev.tintype.imaging.portable;

import com.twelvemonkeys.imageio.ImageReaderBase;
import dev.tintype.imaging.engine.ChildProcess;
import dev.tintype.imaging.engine.Cost;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.engine.PixelPathChooser;
import dev.tintype.imaging.engine.TimeEstimates;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.imageio.Frames;
import dev.tintype.imaging.imageio.ImageIoCodecs;
import dev.tintype.imaging.imageio.TiffPages;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Overlay;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.imaging.vector.Vectors;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Renders in pure Java. It holds whole frames in the heap, and is slower than libvips. */
public final class PortableEngine implements Engine {
  private static final Set<Format> FORMATS =
      EnumSet.of(Format.JPEG, Format.PNG, Format.GIF, Format.WBMP);

  private final PixelPathChooser paths;
  private final Optional<ChildProcess> child;

  public PortableEngine() {
    this(Optional.of(new ChildProcess(PortableChild.class)));
  }

  PortableEngine(Optional<ChildProcess> child) {
    this.child = child;
    this.paths = new PixelPathChooser(List.of(new PortablePath()), child);
  }

  @Override
  public String name() {
    return "portable";
  }

  @Override
  public String version() {
    return "ImageIO %s, TwelveMonkeys %s, imgscalr 4.2"
        .formatted(
            Runtime.version().feature(),
            ImageReaderBase.class.getPackage().getImplementationVersion());
  }

  @Override
  public boolean writes(Format format) {
    return FORMATS.contains(format);
  }

  @Override
  public ImageFile probe(Path file, InputType type) {
    if (type == InputType.PDF) {
      return ImageFile.unmeasured(file, type);
    }
    return type.isVector() ? Vectors.measure(file, type, 1) : ImageIoCodecs.probe(file, type);
  }

  @Override
  public boolean reads(InputType type) {
    return type != InputType.AVIF && type != InputType.HEIC && type != InputType.JXL;
  }

  @Override
  public ImageFile measure(ImageFile input, int page, Allowance allowance) {
    return paths.measure(
        input,
        page,
        () ->
            input.type().isVector()
                ? Vectors.measure(input.file(), input.type(), page)
                : TiffPages.measure(input.file(), page, allowance),
        allowance);
  }

  /** Opens any source that this engine has described. */
  static Frames open(ImageFile input) {
    if (input.type().isVector()) {
      return Vectors.open(input);
    }
    return input.page() > 1 ? TiffPages.open(input) : ImageIoCodecs.open(input);
  }

  @Override
  public BufferedImage reduce(ImageFile input, List<Copy> copies, Allowance allowance)
      throws IOException {
    return paths.reduce(input, copies, allowance);
  }

  @Override
  public byte[] render(
      ImageFile input,
      Plan plan,
      Optional<Overlay> overlay,
      Encoding encoding,
      Allowance allowance) {
    return paths.render(new PixelTask(input, plan, overlay), encoding, allowance);
  }

  @Override
  public BufferedImage pixels(ImageFile input, Plan plan, Allowance allowance) {
    return paths.pixels(input, plan, allowance);
  }

  @Override
  public Cost costToEncode(Size size, boolean translucent, Encoding encoding) {
    int bytesPerPixel = encoding.format() == Format.GIF ? 40 : 16;
    return new Cost(
            bytesPerPixel * size.pixels(),
            TimeEstimates.PORTABLE.toEncodeDrawing(size, translucent, encoding))
        .withChildProcess(4 * size.pixels());
  }

  @Override
  public byte[] encode(BufferedImage image, Encoding encoding, Allowance allowance) {
    Cost cost = costToEncode(new Size(image.getWidth(), image.getHeight()), false, encoding);
    return child
        .flatMap(process -> process.encodeIfLong(image, encoding, cost, allowance))
        .orElseGet(() -> ImageIoCodecs.encode(image, encoding));
  }
}
