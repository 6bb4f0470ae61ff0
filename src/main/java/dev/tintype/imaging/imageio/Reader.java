package dev.tintype.imaging.imageio;

import dev.tintype.imaging.SourceType;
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
final class Reader {
  /** Readers fill in what is missing and only warn. Their other warnings are harmless. */
  private static final Pattern TRUNCATION =
      Pattern.compile("truncated|premature end", Pattern.CASE_INSENSITIVE);

  private final SourceType type;
  private volatile boolean stopped;

  private interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  Reader(SourceType type) {
    this.type = type;
  }

  BufferedImage image(ByteBuffer file) throws IOException {
    return read(file, reader -> reader.read(0));
  }

  Raster raster(ByteBuffer file) throws IOException {
    return read(file, reader -> reader.readRaster(0, null));
  }

  void stop() {
    stopped = true;
  }

  private <T> T read(ByteBuffer file, Reading<T> reading) throws IOException {
    ImageReader reader = ImageIO.getImageReadersByFormatName(type.name()).next();
    AtomicBoolean truncated = new AtomicBoolean();
    reader.addIIOReadWarningListener(
        (source, warning) -> truncated.compareAndSet(false, TRUNCATION.matcher(warning).find()));
    try (Input input = new Input(file)) {
      reader.setInput(input, false, true);
      T result = reading.from(reader);
      Refusals.require(!truncated.get() && !stopped, "the pixels end early");
      return result;
    } catch (IOException e) {
      // TwelveMonkeys declines very plain pictures, such as a blank page, though they may be sound.
      if (String.valueOf(e.getMessage()).contains("expansion ratio")) {
        throw Refusals.needsLibvips("a " + type + " file that is compressed this much");
      }
      throw e;
    } finally {
      reader.dispose();
    }
  }

  private final class Input extends ImageInputStreamImpl {
    private final ByteBuffer file;

    Input(ByteBuffer file) {
      this.file = file;
    }

    @Override
    public int read() throws IOException {
      return left() > 0 ? Bytes.u8(file, (int) streamPos++) : -1;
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
      bitOffset = 0;
      return file.limit() - streamPos;
    }
  }
}
