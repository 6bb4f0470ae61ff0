package dev.tintype.imaging.planar;

import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.stream.Stream;

/**
 * A JPEG's samples in a file that needs no decoding. It is for this machine's own use: the numbers
 * of its head, the profile, and then each plane with its padding.
 *
 * @param orientation what makes the planes upright
 * @param profile the ICC profile that is still to be applied; empty for sRGB
 */
public record RawJpeg(YCbCrPlanes planes, Turn orientation, byte[] profile) {
  private static final int HEAD_BYTES = 6 * Integer.BYTES;

  /** The planes are views of the file's bytes, and cannot be changed. */
  public static RawJpeg read(MemorySegment file) {
    ByteBuffer head = file.asByteBuffer();
    Size size = new Size(head.getInt(), head.getInt());
    ChromaSampling chroma = ChromaSampling.withCode(head.getInt()).orElseThrow();
    Turn orientation = new Turn(head.getInt(), head.getInt() != 0);
    byte[] profile = new byte[head.getInt()];
    head.get(profile);
    return new RawJpeg(
        YCbCrPlanes.over(file.asSlice(head.position()).asReadOnly(), size, chroma),
        orientation,
        profile);
  }

  public void write(Path file) throws IOException {
    ByteBuffer head =
        ByteBuffer.allocate(HEAD_BYTES + profile.length)
            .putInt(planes.size().width())
            .putInt(planes.size().height())
            .putInt(planes.chroma().code)
            .putInt(orientation.quarters())
            .putInt(orientation.mirrored() ? 1 : 0)
            .putInt(profile.length)
            .put(profile)
            .flip();
    try (FileChannel channel =
        FileChannel.open(
            file,
            StandardOpenOption.CREATE,
            StandardOpenOption.WRITE,
            StandardOpenOption.TRUNCATE_EXISTING)) {
      for (ByteBuffer part : Stream.concat(Stream.of(head), planes.bytes()).toList()) {
        while (part.hasRemaining()) {
          channel.write(part);
        }
      }
    }
  }
}
