package dev.tintype.generate.chart.read;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.chart.script.ScriptReader;
import java.text.ParseException;

/** Reads a configuration within bounds: plain values with Jackson, and code with a parser. */
public final class ChartJson {
  private static final int MAX_DEPTH = 20;
  private static final int MAX_TOKENS = 1_200_000;
  private static final int MAX_WORD = 200;
  private static final ObjectMapper MAPPER =
      new ObjectMapper(
              JsonFactory.builder()
                  .enable(
                      JsonReadFeature.ALLOW_UNQUOTED_FIELD_NAMES,
                      JsonReadFeature.ALLOW_SINGLE_QUOTES,
                      JsonReadFeature.ALLOW_TRAILING_COMMA,
                      JsonReadFeature.ALLOW_JAVA_COMMENTS,
                      JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                      JsonReadFeature.ALLOW_LEADING_DECIMAL_POINT_FOR_NUMBERS,
                      JsonReadFeature.ALLOW_TRAILING_DECIMAL_POINT_FOR_NUMBERS,
                      JsonReadFeature.ALLOW_LEADING_PLUS_SIGN_FOR_NUMBERS,
                      JsonReadFeature.ALLOW_BACKSLASH_ESCAPING_ANY_CHARACTER)
                  .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
                  .streamReadConstraints(
                      StreamReadConstraints.builder()
                          .maxNestingDepth(MAX_DEPTH)
                          .maxTokenCount(MAX_TOKENS)
                          .maxNameLength(MAX_WORD)
                          .maxNumberLength(MAX_WORD)
                          .build())
                  .build())
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private ChartJson() {}

  public static JsonNode parse(String source) {
    String text = source.startsWith("\uFEFF") ? source.substring(1) : source;
    try {
      return object(MAPPER.readTree(text));
    } catch (StreamConstraintsException e) {
      throw ChartLimits.tooLong(
          ("A chart may have %d points, %d levels of nesting, %d keys, values and brackets, and %d"
                  + " characters in a key or number.")
              .formatted(ChartLimits.MAX_POINTS, MAX_DEPTH, MAX_TOKENS, MAX_WORD));
    } catch (JsonProcessingException e) {
      JsonLocation location = e.getLocation();
      if (text.length() > ScriptReader.MAX_LENGTH) {
        throw unreadable(
            text,
            location == null ? 0 : location.getCharOffset(),
            "Beyond " + ScriptReader.MAX_LENGTH + " characters, it must have plain values only.");
      }
      return script(text);
    }
  }

  private static JsonNode script(String text) {
    try {
      return object(ScriptReader.read(text));
    } catch (ParseException e) {
      throw unreadable(text, e.getErrorOffset(), "It must be JSON or a JavaScript object.");
    }
  }

  private static JsonNode object(JsonNode root) {
    if (!root.isObject()) {
      throw Problem.invalid("c", "The chart must be an object, with type and data.");
    }
    return root;
  }

  private static Problem unreadable(String text, long offset, String advice) {
    int at = Math.clamp(offset, 0, text.length());
    String near = text.substring(Math.max(0, at - 16), Math.min(text.length(), at + 24));
    return Problem.invalid(
        "c",
        "The chart cannot be read near %s (character %d). %s"
            .formatted(Problem.quote(near), at, advice));
  }
}
