package dev.tintype.upgrade;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** The files that {@code src/test/releases/make-fixtures.sh} saved from a release. */
enum Release {
  V0_1_0("0.1.0"),
  V0_2_0("0.2.0");

  private final String version;

  Release(String version) {
    this.version = version;
  }

  @Override
  public String toString() {
    return version;
  }

  Path path(String name) {
    return Path.of("src/test/resources/releases", version, name);
  }

  byte[] bytes(String name) {
    try {
      return Files.readAllBytes(path(name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  String text(String name) {
    return new String(bytes(name), UTF_8);
  }

  List<String> lines(String name) {
    return text(name).lines().toList();
  }

  /** Apart from the service's own hashing, which is under test. */
  static String sha256(byte[] bytes) throws NoSuchAlgorithmException {
    return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
  }
}
