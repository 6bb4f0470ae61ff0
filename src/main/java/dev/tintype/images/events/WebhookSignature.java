package dev.tintype.images.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.Sha256;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.Base64;
import java.util.Map;

/** Secrets and headers as the Standard Webhooks specification has them. */
public final class WebhookSignature {
  private static final String PREFIX = "whsec_";

  private static final SecureRandom RANDOM = new SecureRandom();

  private WebhookSignature() {}

  public static String newSecret() {
    byte[] bytes = new byte[32];
    RANDOM.nextBytes(bytes);
    return PREFIX + Base64.getEncoder().encodeToString(bytes);
  }

  /**
   * @param id the same in every attempt
   */
  static Map<String, String> headers(String secret, String id, byte[] body) {
    String now = Long.toString(Instant.now().getEpochSecond());
    byte[] key = Base64.getDecoder().decode(secret.substring(PREFIX.length()));
    byte[] mac = Sha256.hmac(key, (id + "." + now + ".").getBytes(UTF_8), body);
    String signature = "v1," + Base64.getEncoder().encodeToString(mac);
    return Map.of("webhook-id", id, "webhook-timestamp", now, "webhook-signature", signature);
  }
}
