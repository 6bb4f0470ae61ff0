package dev.tintype.images.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.tika.Tika;
import org.apache.tika.mime.MimeTypes;

/** Tells a file's type from its first bytes alone. */
public final class TypeSniffer {
  public static final int HEAD = 1024;

  private static final Set<Integer> BMP_HEADER_SIZES = Set.of(12, 16, 40, 52, 56, 64, 108, 124);

  /** Variants that Tika tells apart and decoders do not. */
  private static final Map<String, String> FAMILIES =
      Map.of(
          "image/heif", "image/heic",
          "image/heic-sequence", "image/heic",
          "image/heif-sequence", "image/heic",
          "image/apng", "image/png",
          "image/vnd.mozilla.apng", "image/png");

  private static final Set<String> AVIF_BRANDS = Set.of("avif", "avis");
  private static final Set<String> HEIF_BRANDS =
      Set.of(
          "heic", "heix", "heim", "heis", "hevc", "hevx", "hevm", "hevs", "mif1", "mif2", "mif3",
          "msf1");

  /** Loading Tika's table takes a while, so the first upload does it rather than start-up. */
  private static final class Detector {
    static final Tika TIKA = new Tika(MimeTypes.getDefaultMimeTypes());
  }

  private final List<String> allowed;

  public TypeSniffer(List<String> allowed) {
    this.allowed = allowed;
  }

  TypeSniffer narrowedTo(List<String> types) {
    return new TypeSniffer(allowed.stream().filter(types::contains).toList());
  }

  /** Blocks. Returns the MIME type, or throws if it is not allowed. */
  public String check(byte[] head) {
    String found = isBitmap(head) ? "image/bmp" : Detector.TIKA.detect(head).split(";", 2)[0];
    String type =
        heifType(head).orElseGet(() -> TextTypes.refine(FAMILIES.getOrDefault(found, found), head));
    if (!allowed.contains(type)) {
      String what = type.equals("application/octet-stream") ? "of no known type" : type;
      throw new Problem(
          ErrorCode.UNSUPPORTED_TYPE,
          "The file is " + what + ". The allowed types are " + String.join(", ", allowed) + ".");
    }
    return type;
  }

  /** Tika reads only the first brand of a HEIF file, and takes most brands for QuickTime. */
  private static Optional<String> heifType(byte[] head) {
    List<String> brands = new ArrayList<>();
    String text = new String(head, ISO_8859_1);
    if (text.startsWith("ftyp", 4)) {
      int end = Math.min(ByteBuffer.wrap(head).getInt(), head.length);
      for (int brand = 8; brand + 4 <= end; brand += 4) {
        brands.add(text.substring(brand, brand + 4));
      }
    }
    if (brands.stream().anyMatch(AVIF_BRANDS::contains)) {
      return Optional.of("image/avif");
    }
    return brands.stream().anyMatch(HEIF_BRANDS::contains)
        ? Optional.of("image/heic")
        : Optional.empty();
  }

  /** Tika looks for fields where only the Windows headers have them. */
  private static boolean isBitmap(byte[] head) {
    return head.length >= 26
        && head[0] == 'B'
        && head[1] == 'M'
        && BMP_HEADER_SIZES.contains(Integer.reverseBytes(ByteBuffer.wrap(head).getInt(14)));
  }
}
