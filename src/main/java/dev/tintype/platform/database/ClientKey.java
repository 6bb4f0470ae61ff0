package dev.tintype.platform.database;

import static dev.tintype.platform.database.UrlParameters.bad;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.regex.Pattern;
import javax.crypto.EncryptedPrivateKeyInfo;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.PBEKeySpec;

/** Reads {@code sslkey}: PKCS #8, plain or encrypted, or OpenSSL's older RSA and EC forms. */
final class ClientKey {
  private static final int SEQUENCE = 0x30;
  private static final int OCTET_STRING = 0x04;
  private static final byte[] VERSION_ZERO = {2, 1, 0};
  private static final String CONVERT =
      "; convert it with: openssl pkcs8 -topk8 -v2 aes-256-cbc -in old.key -out new.key";

  private ClientKey() {}

  static PrivateKey read(byte[] file, String password, PublicKey certified) {
    try {
      PrivateKey key =
          KeyFactory.getInstance(certified.getAlgorithm())
              .generatePrivate(pkcs8(file, password, certified));
      requirePair(key, certified);
      return key;
    } catch (GeneralSecurityException | IllegalArgumentException _) {
      throw bad("sslkey is not the private key of sslcert");
    }
  }

  private static PKCS8EncodedKeySpec pkcs8(byte[] file, String password, PublicKey certified) {
    if (new String(file, ISO_8859_1).contains("DEK-Info:")) {
      throw bad("sslkey is encrypted in OpenSSL's old manner" + CONVERT);
    }
    List<byte[]> plain = blocks(file, "PRIVATE KEY");
    List<byte[]> bare = blocks(file, "(?:RSA|EC) PRIVATE KEY");
    List<byte[]> encrypted = blocks(file, "ENCRYPTED PRIVATE KEY");
    if (!plain.isEmpty()) {
      return new PKCS8EncodedKeySpec(plain.getFirst());
    }
    if (!bare.isEmpty()) {
      // PKCS #8 is the bare key behind its algorithm, which the certificate states too.
      return new PKCS8EncodedKeySpec(
          der(SEQUENCE, VERSION_ZERO, algorithm(certified), der(OCTET_STRING, bare.getFirst())));
    }
    if (!encrypted.isEmpty()) {
      return decrypt(encrypted.getFirst(), password);
    }
    if (file.length == 0 || file[0] != SEQUENCE) {
      throw bad(
          "sslcert is the client's certificate, and sslkey must name its private key."
              + " The server's authority goes in sslrootcert");
    }
    return password.isEmpty() ? new PKCS8EncodedKeySpec(file) : decrypt(file, password);
  }

  private static PKCS8EncodedKeySpec decrypt(byte[] der, String password) {
    if (password.isEmpty()) {
      throw bad("sslkey is encrypted; give sslpassword");
    }
    try {
      EncryptedPrivateKeyInfo info = new EncryptedPrivateKeyInfo(der);
      return info.getKeySpec(
          SecretKeyFactory.getInstance(info.getAlgName())
              .generateSecret(new PBEKeySpec(password.toCharArray())));
    } catch (GeneralSecurityException | IOException _) {
      throw bad("sslpassword does not open sslkey. If it is right, the cipher is not" + CONVERT);
    }
  }

  /** Otherwise the only sign would be a handshake that the server breaks off. */
  private static void requirePair(PrivateKey key, PublicKey certified)
      throws GeneralSecurityException {
    String algorithm =
        switch (key.getAlgorithm()) {
          case "RSA", "RSASSA-PSS" -> "SHA256withRSA";
          case "EC" -> "SHA256withECDSA";
          default -> key.getAlgorithm();
        };
    Signature signature = Signature.getInstance(algorithm);
    signature.initSign(key);
    byte[] signed = signature.sign();
    signature.initVerify(certified);
    if (!signature.verify(signed)) {
      throw new GeneralSecurityException();
    }
  }

  /** The contents of the PEM blocks whose label matches. */
  static List<byte[]> blocks(byte[] file, String label) {
    return Pattern.compile("-----BEGIN " + label + "-----([^-]*)-----END")
        .matcher(new String(file, ISO_8859_1))
        .results()
        .map(block -> Base64.getMimeDecoder().decode(block.group(1)))
        .toList();
  }

  /** The first element of a SubjectPublicKeyInfo, which for RSA and named curves is short. */
  private static byte[] algorithm(PublicKey key) {
    byte[] info = key.getEncoded();
    int start = 2 + (info[1] < 0 ? info[1] & 0x7f : 0);
    return Arrays.copyOfRange(info, start, start + 2 + info[start + 1]);
  }

  private static byte[] der(int tag, byte[]... parts) {
    int length = Arrays.stream(parts).mapToInt(part -> part.length).sum();
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(tag);
    if (length > 0xff) {
      out.write(0x82);
      out.write(length >> 8);
    } else if (length > 0x7f) {
      out.write(0x81);
    }
    out.write(length);
    Arrays.stream(parts).forEach(out::writeBytes);
    return out.toByteArray();
  }
}
