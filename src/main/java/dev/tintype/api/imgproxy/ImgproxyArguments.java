package dev.tintype.api.imgproxy;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.Problem;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** One option of a URL or a preset. An argument that is missing or empty counts as not given. */
record ImgproxyArguments(String name, List<String> values) {
  private static final Set<String> TRUE = Set.of("1", "t", "T", "true", "True", "TRUE");
  private static final Pattern WHOLE = Pattern.compile("[+-]?\\d{1,18}");
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d+(\\.\\d*)?|\\.\\d+)([eE][+-]?\\d{1,3})?");
  private static final Pattern HEX = Pattern.compile("(\\p{XDigit}{3}){1,2}");

  /** Beyond any picture, and small enough that products of a few such numbers stay finite. */
  static final int LARGEST = Integer.MAX_VALUE;

  static ImgproxyArguments parse(String segment, String separator) {
    List<String> parts = split(segment, separator);
    return new ImgproxyArguments(parts.getFirst(), parts.subList(1, parts.size()));
  }

  /** Keeps empty parts. */
  static List<String> split(String text, String separator) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    for (int end; (end = text.indexOf(separator, start)) >= 0; start = end + separator.length()) {
      parts.add(text.substring(start, end));
    }
    parts.add(text.substring(start));
    return parts;
  }

  /** Empty unless it is base64url, with or without padding, of UTF-8 text. */
  static Optional<String> base64Text(String encoded) {
    return base64(encoded).flatMap(ImgproxyArguments::utf8);
  }

  static Optional<byte[]> base64(String encoded) {
    int end = encoded.length();
    while (end > 0 && encoded.charAt(end - 1) == '=') {
      end--;
    }
    try {
      return Optional.of(Base64.getUrlDecoder().decode(encoded.substring(0, end)));
    } catch (IllegalArgumentException notBase64) {
      return Optional.empty();
    }
  }

  static Optional<String> utf8(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notText) {
      return Optional.empty();
    }
  }

  ImgproxyArguments atMost(int count) {
    if (values.size() > count) {
      throw invalid("at most " + count + (count == 1 ? " argument" : " arguments"));
    }
    return this;
  }

  /** For an option whose first argument is needed. */
  ImgproxyArguments oneTo(int count) {
    if (!has(0)) {
      throw invalid("a value");
    }
    return atMost(count);
  }

  ImgproxyArguments from(int index) {
    return new ImgproxyArguments(
        name, values.subList(Math.min(index, values.size()), values.size()));
  }

  boolean has(int index) {
    return !text(index).isEmpty();
  }

  String text(int index) {
    return index < values.size() ? values.get(index) : "";
  }

  boolean flag(int index) {
    return TRUE.contains(text(index));
  }

  boolean flag(int index, boolean otherwise) {
    return has(index) ? flag(index) : otherwise;
  }

  long whole(int index, long min, long max, long otherwise) {
    if (!has(index)) {
      return otherwise;
    }
    if (WHOLE.matcher(text(index)).matches()) {
      long value = Long.parseLong(text(index));
      if (value >= min && value <= max) {
        return value;
      }
    }
    throw wrong(index, "a whole number from " + min + " to " + max);
  }

  int count(int index, int otherwise) {
    return (int) whole(index, 0, LARGEST, otherwise);
  }

  double decimal(int index, int min, int max, double otherwise) {
    if (!has(index)) {
      return otherwise;
    }
    if (DECIMAL.matcher(text(index)).matches()) {
      // Adding zero turns a negative zero into the usual one.
      double value = Double.parseDouble(text(index)) + 0.0;
      if (value >= min && value <= max) {
        return value;
      }
    }
    throw wrong(index, "a number from " + min + " to " + max);
  }

  double amount(int index, double otherwise) {
    return decimal(index, 0, LARGEST, otherwise);
  }

  double factor(int index, double otherwise) {
    double value = amount(index, otherwise);
    if (value < 1.0 / LARGEST) {
      throw wrong(index, "a number above 0");
    }
    return value;
  }

  double offset(int index, double otherwise) {
    return decimal(index, -LARGEST, LARGEST, otherwise);
  }

  Optional<Rgba> color(int index) {
    String hex = text(index);
    if (hex.isEmpty()) {
      return Optional.empty();
    }
    if (!HEX.matcher(hex).matches()) {
      throw wrong(index, "a color of 3 or 6 hex digits");
    }
    String full = hex.length() == 3 ? hex.replaceAll("\\p{XDigit}", "$0$0") : hex;
    return Optional.of(new Rgba(0xff000000 | HexFormat.fromHexDigits(full)));
  }

  String decoded(int index) {
    return base64Text(text(index)).orElseThrow(() -> wrong(index, "base64url text"));
  }

  Problem wrong(int index, String expected) {
    return invalid(expected + ", not " + Problem.quote(text(index)));
  }

  Problem invalid(String expected) {
    return Problem.invalid(
        "options", "The option " + Problem.quote(name) + " takes " + expected + ".");
  }
}
