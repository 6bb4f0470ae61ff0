package dev.tintype.generate.captcha;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.Typeface;
import io.vertx.core.json.JsonObject;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;

/**
 * A checked request for a new captcha.
 *
 * @param ownText whether the prompt is the caller's, and so may need a font that is missing
 * @param ignored fields that had no effect
 */
record CaptchaRequest(CaptchaSpec spec, Duration ttl, boolean ownText, List<String> ignored) {
  private static final int DEFAULT_LENGTH = 6;
  private static final int MIN_LENGTH = 4;
  private static final int MAX_LENGTH = 16;

  /** Bounds the marks that can be piled on those characters. */
  private static final int MAX_TEXT_UNITS = 128;

  private static final int DEFAULT_HEIGHT = 80;
  private static final int MIN_HEIGHT = 30;
  private static final int MAX_HEIGHT = 400;
  private static final int MIN_WIDTH = 60;
  private static final int MAX_WIDTH = 1200;
  private static final int MIN_WIDTH_A_CHARACTER = 12;
  private static final int DEFAULT_TTL = 600;
  private static final int MAX_TTL = 86_400;

  private enum Kind {
    TEXT,
    MATH
  }

  static CaptchaRequest read(JsonObject body, RandomGenerator random) {
    Parameters fields = asParameters(body);
    Kind kind = fields.keyword("kind", Kind.class).orElse(Kind.TEXT);
    Optional<String> text = fields.text("text").map(CaptchaRequest::checkText);
    if (kind == Kind.MATH && text.isPresent()) {
      throw Problem.invalid("text", "text cannot be given when kind is math.");
    }
    Challenge challenge =
        kind == Kind.MATH
            ? Challenge.sum(random)
            : text.map(Challenge::of).orElseGet(() -> Challenge.letters(length(fields), random));
    // Sums differ in length, and whether a request is valid must not depend on chance.
    int characters =
        kind == Kind.MATH ? DEFAULT_LENGTH : Typeface.graphemes(challenge.prompt()).size();
    CaptchaSpec spec =
        new CaptchaSpec(
            challenge,
            KeyStream.Secret.next(random),
            fields.keyword("difficulty", Difficulty.class).orElse(Difficulty.NORMAL),
            size(fields, characters));
    Duration ttl = Duration.ofSeconds(fields.integer("ttl", 1, MAX_TTL).orElse(DEFAULT_TTL));
    return new CaptchaRequest(spec, ttl, text.isPresent(), fields.ignored());
  }

  /** Fields then have the aliases, defaults and messages that query parameters have. */
  private static Parameters asParameters(JsonObject body) {
    Parameters fields = Parameters.parse(null);
    for (String name : body.fieldNames()) {
      Object value = body.getValue(name);
      if (value == null) {
        continue;
      }
      if (name.equalsIgnoreCase("text")
          && !(value instanceof String text && UTF_8.newEncoder().canEncode(text))) {
        throw Problem.invalid(name, name + " must be a string of Unicode characters.");
      }
      fields.setDefault(name, value.toString());
    }
    return fields;
  }

  private static int length(Parameters fields) {
    return fields.integer("length", MIN_LENGTH, MAX_LENGTH).orElse(DEFAULT_LENGTH);
  }

  /** The message does not quote the text, which is an answer. */
  private static String checkText(String given) {
    String text = given.length() > MAX_TEXT_UNITS ? "" : Typeface.normalize(given).strip();
    if (text.isEmpty()
        || Typeface.graphemes(text).size() > MAX_LENGTH
        || text.codePoints().anyMatch(Character::isISOControl)) {
      throw Problem.invalid("text", "text must be one line of 1 to " + MAX_LENGTH + " characters.");
    }
    return text;
  }

  private static Size size(Parameters fields, int characters) {
    int height = fields.integer("h", MIN_HEIGHT, MAX_HEIGHT).orElse(DEFAULT_HEIGHT);
    int narrowest = Math.max(MIN_WIDTH, characters * MIN_WIDTH_A_CHARACTER);
    int roomy = Math.min(MAX_WIDTH, Math.max(characters, DEFAULT_LENGTH) * height / 2);
    return new Size(fields.integer("w", narrowest, MAX_WIDTH).orElse(roomy), height);
  }
}
