package dev.tintype.api.tus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.problem.Problem;
import dev.tintype.images.catalog.Labels;
import dev.tintype.images.resumable.UploadProgress;
import dev.tintype.images.spaces.Ownership;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the values of tus request headers, and throws a {@link Problem} for any it cannot use. */
public final class TusHeaders {
  static final String CHECKSUM_ALGORITHMS = "sha1,sha256,sha512,md5";
  static final String CONCAT = "Upload-Concat";
  static final String DEFER_LENGTH = "Upload-Defer-Length";
  static final String LENGTH = "Upload-Length";
  static final String METADATA = "Upload-Metadata";
  static final String OFFSET = "Upload-Offset";

  private static final int MAX_PARTS = 100;
  private static final String FINAL = "final;";
  private static final String CHECKSUM = "Upload-Checksum";
  private static final Map<String, String> DIGESTS =
      Map.of("sha1", "SHA-1", "sha256", "SHA-256", "sha512", "SHA-512", "md5", "MD5");
  private static final Pattern COUNT = Pattern.compile("\\d{1,18}");
  private static final Pattern PRINTABLE = Pattern.compile("[ -~]*");

  /**
   * What a body must hash to.
   *
   * @param algorithm as {@link MessageDigest} names it
   */
  public record Checksum(String algorithm, String hex) {
    MessageDigest newDigest() {
      return digest(algorithm);
    }
  }

  private TusHeaders() {}

  /** {@code Upload-Length} or {@code Upload-Offset}. */
  public static long byteCount(String name, @Nullable String value) {
    if (value == null || !COUNT.matcher(value).matches()) {
      throw Problem.invalid(name, name + " must be given, as a whole number of bytes.");
    }
    return Long.parseLong(value);
  }

  /** The length of a new upload, from {@code Upload-Length} or {@code Upload-Defer-Length}. */
  static long length(@Nullable String length, @Nullable String deferred) {
    if (deferred == null) {
      return byteCount(LENGTH, length);
    }
    if (!deferred.equals("1") || length != null) {
      throw Problem.invalid(
          DEFER_LENGTH, DEFER_LENGTH + " must be 1, and stands in place of " + LENGTH + ".");
    }
    return UploadProgress.DEFERRED;
  }

  /** The ids in a final {@code Upload-Concat}. A value that passes is printable ASCII. */
  static List<String> parts(String concat) {
    if (!concat.startsWith(FINAL)
        || !PRINTABLE.matcher(concat).matches()
        || concat.substring(FINAL.length()).isBlank()) {
      throw Problem.invalid(
          CONCAT, CONCAT + " must be \"partial\", or \"final;\" and URLs with spaces between.");
    }
    String[] urls = concat.substring(FINAL.length()).strip().split(" +", -1);
    if (urls.length > MAX_PARTS) {
      throw Problem.invalid(CONCAT, CONCAT + " may name at most " + MAX_PARTS + " parts.");
    }
    return Stream.of(urls).map(TusHeaders::uploadId).toList();
  }

  /** Only the last segment counts, since a proxy may show uploads under any host and path. */
  private static String uploadId(String url) {
    String path = url.split("[?#]", 2)[0];
    String id = path.substring(path.lastIndexOf('/') + 1);
    if (!RandomIds.isWellFormed(id)) {
      throw Problem.invalid(
          CONCAT, Problem.quote(url) + " in " + CONCAT + " is not the URL of an upload.");
    }
    return id;
  }

  /** Whether a {@code Content-Type} marks the body as bytes of the file. */
  public static boolean isFileData(@Nullable String contentType) {
    return contentType != null
        && contentType.split(";", 2)[0].strip().equalsIgnoreCase("application/offset+octet-stream");
  }

  /** {@code Upload-Metadata}. A value that passes is printable ASCII, so it can be sent back. */
  public static Labels labels(String metadata) {
    if (!PRINTABLE.matcher(metadata).matches()) {
      throw Problem.invalid(METADATA, METADATA + " must be ASCII, with its values in Base64.");
    }
    Map<String, byte[]> values = new HashMap<>();
    for (String pair : metadata.split(",", -1)) {
      String[] parts = pair.strip().split(" ", 2);
      byte[] value = base64(METADATA, parts.length == 2 ? parts[1] : "");
      if (!parts[0].isEmpty() && values.put(parts[0], value) != null) {
        throw Problem.invalid(METADATA, METADATA + " names " + Problem.quote(parts[0]) + " twice.");
      }
    }
    String filename = text(values, "filename");
    return Labels.of(
            filename.isEmpty() ? text(values, "name") : filename,
            text(values, "title"),
            text(values, "description"))
        .with(Ownership.read(key -> Optional.of(text(values, key))));
  }

  /** {@code Upload-Checksum}. */
  public static Checksum checksum(String value) {
    String[] parts = value.split(" ", 2);
    String algorithm = DIGESTS.get(parts[0].toLowerCase(Locale.ROOT));
    if (algorithm == null || parts.length < 2) {
      throw Problem.invalid(
          CHECKSUM,
          CHECKSUM + " must be one of " + CHECKSUM_ALGORITHMS + ", a space and a Base64 digest.");
    }
    byte[] expected = base64(CHECKSUM, parts[1]);
    int length = digest(algorithm).getDigestLength();
    if (expected.length != length) {
      throw Problem.invalid(
          CHECKSUM, "A digest by " + algorithm + " must be " + length + " bytes, in Base64.");
    }
    return new Checksum(algorithm, HexFormat.of().formatHex(expected));
  }

  private static String text(Map<String, byte[]> values, String key) {
    try {
      return UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(values.getOrDefault(key, new byte[0])))
          .toString();
    } catch (CharacterCodingException _) {
      throw Problem.invalid(METADATA, "The " + key + " in " + METADATA + " must be UTF-8.");
    }
  }

  private static byte[] base64(String header, String text) {
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException _) {
      throw Problem.invalid(header, Problem.quote(text) + " in " + header + " is not Base64.");
    }
  }

  private static MessageDigest digest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
