package dev.tintype.imaging.imageio;

import dev.tintype.imaging.format.InputType;
import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.Pattern;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStreamImpl;

/** Runs ImageIO's reader for one type on files in memory, so that no disk cache is involved. */
final class ImageIoReader {
  /** Readers fill in what is missing and only warn. Their other warnings are harmless. */
  private static final Pattern TRUNCATION =
      Pattern.compile("truncated|premature end", Pattern.CASE_INSENSITIVE);

  /** The lossless WebP reader looks 8 bytes ahead. */
  private static final int LOOK_AHEAD = 16;

  private final InputType type;
  private volatile boolean stopped;

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  ImageIoReader(InputType type) {
    this.type = type;
  }

  BufferedImage image(ByteBuffer file) throws IOException {
    return read(new Input(file, false), reader -> reader.read(0));
  }

  /**
   * This reader ignores the end of its input and can decode nothing for minutes. So the file gets
   * room to look ahead, and a read beyond that fails in a way that the reader does not catch.
   */
  BufferedImage losslessWebp(ByteBuffer file) throws IOException {
    ByteBuffer padded =
        ByteBuffer.allocate(file.limit() + LOOK_AHEAD).put(0, file, 0, file.limit());
    return read(new Input(padded, true), reader -> reader.read(0));
  }

  Raster raster(ByteBuffer file) throws IOException {
    return read(new Input(file, false), reader -> reader.readRaster(0, null));
  }

  void stop() {
    stopped = true;
  }

  private <T> T read(Input input, Reading<T> reading) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName(type.name()).next();
    AtomicBoolean truncated = new AtomicBoolean();
    reader.addIIOReadWarningListener(
        (source, warning) -> truncated.compareAndSet(false, TRUNCATION.matcher(warning).find()));
    try (input) {
      reader.setInput(input, false, true);
      T result = reading.from(reader);
      DecodeFailures.require(!truncated.get() && !stopped, "the pixels end early");
      return result;
    } catch (IOException e) {
      // TwelveMonkeys declines very plain pictures, such as a blank page, though they may be sound.
      if (String.valueOf(e.getMessage()).contains("expansion ratio")) {
        throw DecodeFailures.needsLibvips("a " + type + " file that is compressed this much");
      }
      throw e;
    } finally {
      reader.dispose();
    }
  }

  private final class Input extends ImageInputStreamImpl {
    private final ByteBuffer file;
    private final boolean failsAtEnd;

    Input(ByteBuffer file, boolean failsAtEnd) {
      this.file = file;
      this.failsAtEnd = failsAtEnd;
    }

    @Override
    public int read() throws IOException {
      return left() > 0 ? ByteBuffers.u8(file, (int) streamPos++) : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int count = (int) Math.min(length, left());
      if (count <= 0) {
        return length == 0 ? 0 : -1;
      }
      file.get((int) streamPos, into, offset, count);
      streamPos += count;
      return count;
    }

    @Override
    public long length() {
      return file.limit();
    }

    private long left() throws IOException {
      if (stopped) {
        throw new IOException("stopped");
      }
      DecodeFailures.require(!failsAtEnd || streamPos < file.limit(), "the pixels end early");
      bitOffset = 0;
      return file.limit() - streamPos;
    }
  }
}
