package dev.tintype.imaging.imageio;

import dev.tintype.Fuzzing;
import dev.tintype.imaging.TestAnimations;
import dev.tintype.imaging.TestAnimations.Disposal;
import dev.tintype.imaging.TestAnimations.Patch;
import dev.tintype.imaging.TestFiles;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.png.PlainPng;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Fuzzes the readers of image containers. The first byte chooses the type of the rest. */
public final class ImagesFuzzer {
  private static final List<InputType> TYPES =
      List.of(
          InputType.JPEG,
          InputType.PNG,
          InputType.GIF,
          InputType.WEBP,
          InputType.TIFF,
          InputType.BMP);
  private static final int TINY_SIDE = 64;
  private static final int TINY_MEMORY = 4 << 20;
  private static final int MAX_FRAMES = 8;

  private ImagesFuzzer() {}

  public static Fuzzing.Start start() throws IOException {
    Size size = new Size(4, 4);
    BufferedImage image = TestImages.quadrants(4, 4);
    List<Patch> patches =
        List.of(
            new Patch(Region.all(size), TestImages.RED, 20, Disposal.KEEP, false),
            new Patch(new Region(2, 2, 2, 2), TestImages.BLUE, 30, Disposal.CLEAR, true));
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_LINEAR_RGB).getData();
    byte[] jpeg = TestImages.jpeg(image);
    byte[] png = TestImages.png(image);
    return new Fuzzing.Start(
        List.of(
            seed(InputType.JPEG, TestFiles.jpegWithExif(jpeg, TestFiles.exif(6))),
            seed(InputType.JPEG, TestFiles.jpegWithProfile(jpeg, profile)),
            seed(InputType.JPEG, TestFiles.cmykJpeg(true, 10, 20, 30, 40)),
            seed(InputType.PNG, TestFiles.withChunk(png, "gAMA", new byte[] {0, 1, 0, 0})),
            seed(InputType.PNG, TestFiles.withChunk(png, "eXIf", TestFiles.exif(3))),
            seed(InputType.PNG, TestFiles.pngWithProfile(png, profile)),
            seed(InputType.PNG, TestAnimations.apng(size, 2, true, patches)),
            seed(InputType.GIF, TestAnimations.gif(size, 2, patches)),
            seed(InputType.WEBP, TestFiles.webp(size, TestImages.GREEN)),
            seed(InputType.WEBP, TestAnimations.webp(size, 2, patches)),
            seed(InputType.WEBP, TestFiles.lossyWebp(TestFiles.webpAlpha(40))),
            seed(InputType.PNG, TestFiles.png(size, 8, 2, new byte[4 * 13])),
            seed(InputType.TIFF, TestImages.write(image, "tiff")),
            seed(InputType.BMP, TestImages.write(image, "bmp")),
            seed(InputType.BMP, TestFiles.bmp32(image, 124, true))),
        Fuzzing.words(
            """
            IHDR PLTE tRNS IDAT IEND acTL fcTL fdAT iCCP sRGB cHRM gAMA eXIf VP8X VP8L ALPH ANIM ANMF
            ICCP EXIF Exif Adobe ICC_PROFILE NETSCAPE2.0 II* MM \177\377\377\377 \377\377\377\377
            """));
  }

  private static byte[] seed(InputType type, byte[] file) {
    return TestFiles.join(new byte[] {(byte) TYPES.indexOf(type)}, file);
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    if (input.length < 2) {
      return;
    }
    Path file = Files.createTempFile("fuzz", null);
    try {
      byte[] bytes = Arrays.copyOfRange(input, 1, input.length);
      Files.write(file, bytes);
      Fuzzing.mayRefuse(() -> read(file, bytes, TYPES.get((input[0] & 0xff) % TYPES.size())));
    } finally {
      Files.delete(file);
    }
  }

  private static void read(Path file, byte[] bytes, InputType type) {
    if (type == InputType.PNG) {
      ImageIoCodecs.isAnimatedPng(file);
    }
    ImageFile source = ImageIoCodecs.probe(file, type);
    Fuzzing.require(source.decodeMemory() > 0, "needs no memory", source);
    if (source.size().longSide() > TINY_SIDE || source.decodeMemory() > TINY_MEMORY) {
      return;
    }
    if (type == InputType.PNG && PlainPng.isAvailable()) {
      try (Arena arena = Arena.ofConfined()) {
        PlainPng.read(MemorySegment.ofArray(bytes), source.size(), arena)
            .ifPresent(pixels -> pixels.reduce(new Size(4, 4), arena));
      }
    }
    try (Frames frames = ImageIoCodecs.open(source)) {
      for (int i = 0; i < Math.min(source.frames(), MAX_FRAMES); i++) {
        Size size = source.orientation().apply(TestImages.size(frames.next().image()));
        Fuzzing.require(size.equals(source.size()), "not the probed size", source);
      }
    }
  }
}
