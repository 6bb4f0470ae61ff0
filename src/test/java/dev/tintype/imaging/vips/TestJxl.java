package dev.tintype.imaging.vips;

import dev.tintype.imaging.vips.binding.JavaImages;
import dev.tintype.imaging.vips.binding.Vips;
import dev.tintype.imaging.vips.binding.VipsScope;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.lang.foreign.ValueLayout;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Makes JPEG XL files with libvips. */
public final class TestJxl {
  private TestJxl() {}

  public static byte[] codestream(BufferedImage image) {
    Vips.start();
    try (VipsScope scope = VipsScope.open(Allowance.UNLIMITED)) {
      return JavaImages.toVips(scope, image)
          .then("jxlsave_buffer")
          .flag("lossless", true)
          .buffer()
          .toArray(ValueLayout.JAVA_BYTE);
    }
  }

  /** A signature box, a file type box, and a codestream box that runs to the end. */
  public static byte[] container(byte[] codestream) {
    byte[] head =
        HexFormat.of()
            .parseHex(
                "0000000c4a584c200d0a870a"
                    + "00000014667479706a786c20000000006a786c20"
                    + "000000006a786c63");
    return ByteBuffer.allocate(head.length + codestream.length).put(head).put(codestream).array();
  }
}
