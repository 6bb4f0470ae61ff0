package dev.tintype.images.spaces;

import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** What a space's key allows. */
public enum Scope {
  READ,
  WRITE,
  DELETE,
  SIGN;

  public String keyword() {
    return name().toLowerCase(Locale.ROOT);
  }

  public static Optional<Scope> named(String word) {
    return Stream.of(values()).filter(scope -> scope.keyword().equals(word)).findFirst();
  }
}
