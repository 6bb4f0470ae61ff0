package dev.tintype.imaging.imageio;

import static java.util.Objects.requireNonNull;

import com.twelvemonkeys.imageio.color.ColorSpaces;
import com.twelvemonkeys.imageio.color.YCbCrConverter;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.awt.Transparency;
import java.awt.image.BufferedImage;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.DataBufferByte;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The segments of a JPEG file, up to its first scan. */
final class JpegFile {
  private static final int BASELINE = 0xc0;
  private static final int PROGRESSIVE = 0xc2;
  private static final int LOSSLESS = 0xc3;
  private static final int HIERARCHICAL = 0x04;
  private static final int START_OF_SCAN = 0xda;
  private static final int JFIF = 0xe0;
  private static final int EXIF = 0xe1;
  private static final int ICC = 0xe2;
  private static final int ADOBE = 0xee;
  private static final Set<Integer> TABLES = Set.of(0xc4, 0xcc, 0xdb, 0xdd);
  private static final String ICC_PREFIX = "ICC_PROFILE\0";

  private final ByteBuffer file;
  private final Map<Integer, ByteBuffer> profilePieces = new TreeMap<>();
  private @Nullable Turn orientation;
  private @Nullable ByteBuffer frame;
  private int coding;
  private boolean ycck;

  private interface Visitor {
    void segment(int marker, ByteBuffer body);
  }

  private JpegFile(ByteBuffer file) {
    this.file = file;
  }

  static FileLayout layout(ByteBuffer file) {
    return new JpegFile(file).layout();
  }

  /** What is unusual about its coding, if anything. */
  static Optional<String> variant(ByteBuffer file) {
    JpegFile jpeg = new JpegFile(file);
    jpeg.walk(jpeg::note);
    int bits = ByteBuffers.u8(requireNonNull(jpeg.frame), 0);
    if (jpeg.coding % 4 == LOSSLESS % 4) {
      return Optional.of("a lossless JPEG");
    }
    if ((jpeg.coding & HIERARCHICAL) != 0) {
      return Optional.of("a hierarchical JPEG");
    }
    return bits == 12 ? Optional.of("a 12-bit JPEG") : Optional.empty();
  }

  private FileLayout layout() {
    int scan = walk(this::note);
    ByteBuffer header = requireNonNull(frame, "no frame header");
    DecodeFailures.require(ByteBuffers.u8(header, 0) == 8 || coding == LOSSLESS, "not 8 bits deep");
    if (coding > LOSSLESS) {
      throw DecodeFailures.needsLibvips("an arithmetic-coded or hierarchical JPEG file");
    }
    int components = ByteBuffers.u8(header, 5);
    // With more than one scan, the reader keeps two bytes of coefficients for every sample.
    boolean manyScans = coding >= PROGRESSIVE || ByteBuffers.u8(file, scan + 4) < components;
    CodedFrame part =
        CodedFrame.still(
            new Size(ByteBuffers.u16(header, 3), ByteBuffers.u16(header, 1)),
            false,
            components * (manyScans ? 3 : 1),
            reader -> components == 4 ? inks(reader.raster(bare())) : reader.image(bare()));
    return FileLayout.still(orientation == null ? Turn.NONE : orientation, this::profile, part);
  }

  /** Returns where the first scan starts. */
  private int walk(Visitor visitor) {
    DecodeFailures.require(ByteBuffers.u16(file, 0) == 0xffd8, "no start of image");
    int at = 2;
    while (ByteBuffers.u16(file, at) != (0xff00 | START_OF_SCAN)) {
      int marker = ByteBuffers.u8(file, at + 1);
      // Stray bytes, padding and markers without a body are all passed over.
      if (ByteBuffers.u8(file, at) != 0xff
          || marker < BASELINE
          || marker == 0xff
          || (marker >= 0xd0 && marker <= 0xd9)) {
        at++;
      } else {
        int length = Math.max(2, ByteBuffers.u16(file, at + 2));
        visitor.segment(marker, file.slice(at + 4, length - 2));
        at += 2 + length;
      }
    }
    return at;
  }

  private void note(int marker, ByteBuffer body) {
    if (marker == EXIF && orientation == null && ByteBuffers.startsWith(body, "Exif\0")) {
      orientation = TiffDirectory.exifOrientation(body);
    } else if (marker == ICC && ByteBuffers.startsWith(body, ICC_PREFIX) && body.limit() > 14) {
      profilePieces.put(ByteBuffers.u8(body, 12), ByteBuffers.from(body, 14));
    } else if (isAdobe(marker, body)) {
      ycck = ByteBuffers.u8(body, 11) == 2;
    } else if (marker < 0xd0 && !TABLES.contains(marker)) {
      DecodeFailures.require(frame == null, "two frame headers");
      frame = body;
      coding = marker;
    }
  }

  private static boolean isAdobe(int marker, ByteBuffer body) {
    return marker == ADOBE && ByteBuffers.startsWith(body, "Adobe") && body.limit() >= 12;
  }

  private byte[] profile() {
    ByteArrayOutputStream profile = new ByteArrayOutputStream();
    profilePieces.values().forEach(piece -> profile.writeBytes(ByteBuffers.copy(piece)));
    return profile.toByteArray();
  }

  /** The file without its metadata, but for the segments that tell the color model. */
  private ByteBuffer bare() {
    ByteBuffer bare = ByteBuffer.allocate(file.limit()).putShort(file.getShort(0));
    int scan =
        walk(
            (marker, body) -> {
              boolean jfif =
                  marker == JFIF && ByteBuffers.startsWith(body, "JFIF\0") && body.limit() >= 14;
              if (marker < JFIF || jfif || isAdobe(marker, body)) {
                bare.putShort((short) (0xff00 | marker)).putShort((short) (body.limit() + 2));
                bare.put(body);
              }
            });
    bare.put(ByteBuffers.from(file, scan)).flip();
    return JpegEnding.isMissing(bare)
        ? JpegEnding.add(bare, ByteBuffer.allocate(bare.limit() + 2))
        : bare;
  }

  /** Four-channel files follow Photoshop, which stores 255 for no ink. */
  private BufferedImage inks(Raster stored) {
    byte[] samples = ((DataBufferByte) stored.getDataBuffer()).getData();
    for (int at = 0; at < samples.length; at += 4) {
      if (ycck) {
        YCbCrConverter.convertJPEGYCbCr2RGB(samples, samples, at);
      }
      for (int band = ycck ? 3 : 0; band < 4; band++) {
        samples[at + band] = (byte) ~samples[at + band];
      }
    }
    WritableRaster raster =
        Raster.createWritableRaster(stored.getSampleModel(), stored.getDataBuffer(), null);
    ComponentColorModel model =
        new ComponentColorModel(
            ColorSpaces.getColorSpace(ColorSpaces.CS_GENERIC_CMYK),
            false,
            false,
            Transparency.OPAQUE,
            DataBuffer.TYPE_BYTE);
    return new BufferedImage(model, raster, false, null);
  }
}
