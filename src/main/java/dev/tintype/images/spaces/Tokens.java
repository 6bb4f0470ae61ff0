package dev.tintype.images.spaces;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.RandomIds;
import dev.tintype.base.hash.Sha256;
import dev.tintype.platform.database.Database;
import io.vertx.core.Future;
import io.vertx.sqlclient.Tuple;
import java.security.MessageDigest;
import java.util.Base64;

/**
 * Makes the texts of keys and tickets: a prefix, 128 random bits and a MAC. The MAC opens nothing.
 * It only tells which texts are worth a query.
 */
public final class Tokens {
  public static final String KEY = "ttk_";
  public static final String TICKET = "ttt_";

  private static final int MAC_LENGTH = 22;
  private static final int LENGTH = KEY.length() + 22 + MAC_LENGTH;

  private final byte[] secret;

  private Tokens(String secret) {
    this.secret = secret.getBytes(UTF_8);
  }

  public static Future<Tokens> load(Database database) {
    return database
        .query("select secret from token_secret", Tuple.tuple())
        .map(rows -> new Tokens(rows.iterator().next().getString(0)));
  }

  /** Whether it is meant as a key or a ticket, rightly or not. */
  public static boolean hasPrefix(String text) {
    return text.startsWith(KEY) || text.startsWith(TICKET);
  }

  /** What is stored in a token's place. */
  public static String hash(String token) {
    return Sha256.hex(token.getBytes(UTF_8));
  }

  public String make(String prefix) {
    return withMac(prefix + RandomIds.next());
  }

  /** Whether this service once made it. */
  public boolean isOwn(String text) {
    return text.length() == LENGTH
        && MessageDigest.isEqual(
            withMac(text.substring(0, LENGTH - MAC_LENGTH)).getBytes(UTF_8), text.getBytes(UTF_8));
  }

  private String withMac(String start) {
    byte[] mac = Sha256.hmac(secret, start.getBytes(UTF_8));
    return start + Base64.getUrlEncoder().encodeToString(mac).substring(0, MAC_LENGTH);
  }
}
