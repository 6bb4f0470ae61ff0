package dev.tintype.upgrade;

import static org.assertj.core.api.Assertions.assertThat;

import io.vertx.core.json.Json;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The comparisons behind {@link ReleasedContractTest} see each kind of narrowing, and only those.
 */
class NarrowingTest {
  /** Short names for places in the OpenAPI file. */
  private static final Map<String, String> PLACES =
      Map.of(
          "LIST", "paths /v1/images get",
          "UPLOAD", "paths /v1/images post",
          "LIMIT", "paths /v1/images get parameters 0",
          "CURSOR", "paths /v1/images get parameters 1",
          "CAPTCHA", "paths /v1/captchas post requestBody content application/json schema",
          "PAGE", "paths /v1/images get responses 200 content application/json schema",
          "REFUSED", "paths /v1/images get responses 4XX",
          "ORIGINAL", "paths /v1/images/{id}/original get");

  private static JsonObject released;

  @BeforeAll
  static void read() throws Exception {
    released = ApiNarrowing.read(Release.V0_1_0.path("openapi.yaml"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          paths /v1/avatar | | get /v1/avatar is gone
          LIST | | get /v1/images is gone
          LIST operationId | "list" | operationId changed
          LIMIT | | query limit is gone
          paths /v1/avatar parameters 0 | | query name is gone
          LIMIT in | "header" | query limit is gone
          LIMIT required | true | query limit is now required
          LIST parameters 2 | {"name":"x","in":"query","required":true} | query x is now required
          LIMIT schema minimum | 2 | minimum rose to 2
          LIMIT schema maximum | 499 | maximum fell to 499
          LIMIT schema default | 20 | default changed to 20
          LIMIT schema default | | default changed to null
          LIMIT schema type | "boolean" | type changed
          CURSOR schema minLength | 1 | minLength rose to 1
          CURSOR schema maxLength | 9 | maxLength fell to 9
          CURSOR schema pattern | "^a" | pattern changed
          CURSOR schema enum | ["a"] | now takes only [a]
          UPLOAD requestBody | | body is gone
          UPLOAD requestBody content multipart/form-data | | multipart/form-data is gone
          paths /v1/captchas post requestBody required | true | body is now required
          CAPTCHA required | ["kind"] | field kind is now required
          CAPTCHA additionalProperties | false | other fields are now restricted
          CAPTCHA properties ttl | | field ttl is gone
          CAPTCHA properties kind enum 1 | | value math is gone
          CAPTCHA properties text maxLength | 15 | maxLength fell to 15
          UPLOAD responses 207 | | response 207 is gone
          UPLOAD responses 201 headers Location | | header Location is gone
          UPLOAD responses 201 content application/json schema oneOf 1 | | field errors is gone
          LIST responses 200 content application/json | | application/json is gone
          PAGE required 1 | | field next_cursor is no longer always there
          PAGE properties images items properties sha256 | | images[]: field sha256 is gone
          PAGE properties images items properties size type | ["integer","null"] | type changed
          PAGE properties images items properties id pattern | | pattern changed
          REFUSED content application/problem+json schema properties code oneOf 1 | | no_file is gone
          ORIGINAL responses 200 headers Accept-Ranges required | | no longer always there
          ORIGINAL security 1 | | no longer open to callers with [signature]
          paths /v1/avatar get security 0 | | no longer open to callers with []
          paths /healthz get security | | no longer open to callers with []
          security 0 other | [] | no longer open to callers with [key]
          components securitySchemes signature name | "s" | name changed to s
          """)
  void api_narrowed_isFound(String place, String value, String finding) {
    assertThat(ApiNarrowing.find(released, edited(place, value)))
        .anySatisfy(found -> assertThat(found).contains(finding));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          paths /v2 | {"get":{}}
          LIST summary | "Other words"
          LIST security | []
          LIST parameters 2 | {"name":"x","in":"query"}
          LIST responses 304 | {}
          LIMIT schema minimum | 0
          LIMIT schema maximum |
          LIMIT schema type | "number"
          CURSOR schema | {"anyOf":[{"type":"integer"},{"type":"string"}]}
          UPLOAD requestBody required | false
          CAPTCHA properties kind enum 2 | "audio"
          CAPTCHA properties kind enum |
          PAGE properties total | {"type":"integer"}
          PAGE required 2 | "total"
          """)
  void api_widened_passes(String place, String value) {
    JsonObject today = edited(place, value);

    assertThat(today).isNotEqualTo(released);
    assertThat(ApiNarrowing.find(released, today)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          tintype | '  sign ' | '  seal ' | sign is gone
          render | --dir | --folder | --dir= is gone
          render | '-o, ' | '    ' | -o= is gone
          render | --batch=LIST | --batch | --batch= is gone
          render | [--dir=FOLDER] | --dir=FOLDER | --dir= is now required
          render | [-o=FILE] | -o=FILE | -o= is now required
          render | [REQUEST] | REQUEST | ARG is now required
          render | [REQUEST] | '' | ARG is gone
          sign | URL... | URL | ARG... is gone
          """)
  void command_narrowed_isFound(String command, String before, String after, String finding) {
    String help = Release.V0_1_0.text("help/" + command + ".txt");

    assertThat(CommandHelp.parse(help).narrowedIn(CommandHelp.parse(help.replace(before, after))))
        .containsExactly(finding);
  }

  @Test
  void metrics_withoutTheirNameLabelOrValue_areFound() {
    String scrape =
        """
        # TYPE gone gauge
        hits{cache="images",route="/v1/images/{id}",added="1"} 2.0
        workers 2.0
        """;
    List<String> kept = List.of("workers", "hits route", "hits cache=images route");
    List<String> lost = List.of("gone", "work", "workers route", "hits cache=captchas");

    assertThat(MetricSeries.missing(kept, scrape)).isEmpty();
    assertThat(MetricSeries.missing(lost, scrape)).isEqualTo(lost);
  }

  /** The released file with the JSON value put at the place, or with nothing there. */
  private static JsonObject edited(String place, String value) {
    String first = place.split(" ")[0];
    String whole = PLACES.getOrDefault(first, first) + place.substring(first.length());
    List<String> steps = List.of(whole.split(" "));
    JsonObject file = released.copy();
    Object parent = file;
    for (String step : steps.subList(0, steps.size() - 1)) {
      parent =
          parent instanceof JsonArray array
              ? array.getValue(Integer.parseInt(step))
              : ((JsonObject) parent).getValue(step);
    }
    if (parent instanceof JsonArray array) {
      int index = Integer.parseInt(steps.getLast());
      if (value == null) {
        array.remove(index);
      } else {
        array.add(index, Json.decodeValue(value));
      }
    } else if (value == null) {
      ((JsonObject) parent).remove(steps.getLast());
    } else {
      ((JsonObject) parent).put(steps.getLast(), Json.decodeValue(value));
    }
    return file;
  }
}
