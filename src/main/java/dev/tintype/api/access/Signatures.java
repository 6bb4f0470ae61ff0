package dev.tintype.api.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.UrlText;
import dev.tintype.base.settings.Environment;
import java.security.MessageDigest;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Makes and checks URL signatures. The first key signs, and any key verifies. */
public final class Signatures {
  public static final String SETTING = "TINTYPE_SIGNING_KEYS";

  /** What a client might escape on the way, which would break the signature. */
  private static final Pattern UNSAFE = Pattern.compile("[^\\w%&=/?+,:;@.~-]+");

  private final List<byte[]> keys;

  public Signatures(List<String> keys) {
    this.keys = keys.stream().map(key -> key.getBytes(UTF_8)).toList();
  }

  public static Signatures read(Environment env) {
    return new Signatures(env.secrets(SETTING));
  }

  public boolean isOn() {
    return !keys.isEmpty();
  }

  /** Appends {@code sig} to a path and query that are already percent-encoded. */
  public String sign(String url) {
    return url + (url.contains("?") ? "&sig=" : "?sig=") + mac(keys.getFirst(), url);
  }

  /** Escapes and signs a path and query as a person wrote them, replacing an earlier signature. */
  public String signTyped(String typed, @Nullable Instant expiry) {
    String escaped = UNSAFE.matcher(typed).replaceAll(run -> UrlText.encode(run.group()));
    String[] sides = escaped.split("\\?", 2);
    String url =
        SignedUrl.parse(sides[0], sides.length > 1 ? sides[1] : null)
            .map(SignedUrl::covered)
            .orElse(escaped);
    if (expiry != null) {
      url += (url.contains("?") ? "&expires=" : "?expires=") + expiry.getEpochSecond();
    }
    return sign(url);
  }

  /** Takes the same time whichever key matches, and however much of the signature does. */
  public boolean verify(SignedUrl url) {
    byte[] offered = url.signature().getBytes(ISO_8859_1);
    boolean valid = false;
    for (byte[] key : keys) {
      valid |= MessageDigest.isEqual(mac(key, url.covered()).getBytes(ISO_8859_1), offered);
    }
    return valid;
  }

  /** The HTTP layer gives each raw byte of a URL as one Latin-1 character. */
  private static String mac(byte[] key, String raw) {
    return Base64.getUrlEncoder()
        .withoutPadding()
        .encodeToString(Sha256.hmac(key, raw.getBytes(ISO_8859_1)));
  }
}
