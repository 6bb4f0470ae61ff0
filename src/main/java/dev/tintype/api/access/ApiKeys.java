package dev.tintype.api.access;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The admins' keys. */
public final class ApiKeys {
  private static final String BEARER = "Bearer ";

  /** Guessing a random key of this length is hopeless at any rate. */
  public static final int SAFE_LENGTH = 20;

  private final List<byte[]> digests;

  public ApiKeys(List<String> keys) {
    digests = keys.stream().map(ApiKeys::digest).toList();
  }

  public boolean isEmpty() {
    return digests.isEmpty();
  }

  /** Whether an {@code Authorization} header holds a key, right or wrong. */
  public static boolean isOffered(@Nullable String header) {
    return header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length());
  }

  /** Empty if the header holds none. */
  public static String tokenIn(@Nullable String header) {
    return header != null && isOffered(header) ? header.substring(BEARER.length()).strip() : "";
  }

  /** The place in the list of the key in an {@code Authorization} header, or -1. */
  public int find(@Nullable String header) {
    if (header == null || !isOffered(header)) {
      return -1;
    }
    // Equal-length digests, all of them compared, so that timing shows nothing of any key.
    byte[] offered = digest(tokenIn(header));
    int found = -1;
    for (int i = 0; i < digests.size(); i++) {
      found = MessageDigest.isEqual(digests.get(i), offered) ? i : found;
    }
    return found;
  }

  private static byte[] digest(String key) {
    return Sha256.newDigest().digest(key.getBytes(UTF_8));
  }
}
