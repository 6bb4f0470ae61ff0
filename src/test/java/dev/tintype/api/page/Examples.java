package dev.tintype.api.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.Reply;
import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.base.hash.RandomIds;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.net.URLEncoder;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/** Makes requests from the examples and schemas of the file. */
record Examples(TestService service, TestOrigin origin) {
  static final String[] KEY = {"Authorization", "Bearer key"};
  static final byte[] PICTURE = TestImages.png(TestImages.quadrants(64, 48));

  /** The space that the examples name. What they need is made in it. */
  static final String SPACE = "shop";

  static Examples prepare(TestService service, TestOrigin origin) {
    Examples examples = new Examples(service, origin);
    examples.createSpace(SPACE);
    return examples;
  }

  /** With every example in place, and the id of something newly made. */
  String url(ApiOperation operation, String path) {
    String filled = path;
    for (JsonObject variable : operation.parameters("path")) {
      String name = variable.getString("name");
      String value = name.equals("id") ? create(path) : variable.getString("example", "");
      if (operation.toString().equals("DELETE /v1/spaces/{name}")) {
        value = createSpace("s" + RandomIds.next());
      }
      filled = filled.replace("{" + name + "}", value);
    }
    return operation.parameters("query").stream()
        .filter(parameter -> parameter.containsKey("example"))
        .map(parameter -> pair(parameter, local(parameter.getValue("example").toString())))
        .collect(Collectors.joining("&", filled + "?", ""));
  }

  /** A valid value for each parameter whose schema gives one, since some unlock others. */
  List<String> variations(ApiOperation operation) {
    List<String> pairs = new ArrayList<>();
    for (JsonObject parameter : operation.parameters("query")) {
      JsonObject schema = parameter.getJsonObject("schema");
      JsonArray choices = schema.getJsonArray("enum");
      if (parameter.getString("name").equals("gs1")) {
        pairs.add("gs1=true&data=(01)09521234543213");
      } else if (choices != null) {
        pairs.add(pair(parameter, choices.getValue(choices.size() - 1)));
      } else if (schema.containsKey("minimum")) {
        pairs.add(pair(parameter, schema.getValue("minimum")));
      } else if (schema.getString("type").equals("boolean")) {
        pairs.add(pair(parameter, !schema.getBoolean("default", false)));
      } else if (parameter.getString("name").equals("watermark")) {
        pairs.add(pair(parameter, create("/v1/images")));
      }
    }
    return pairs;
  }

  /** Adds the example headers, and the example body or a picture where a body is needed. */
  Reply send(ApiOperation operation, String url, String... more) {
    if (operation.isManagement()) {
      return service.management(url);
    }
    List<String> headers = new ArrayList<>(List.of(more));
    for (JsonObject header : operation.parameters("header")) {
      if (header.containsKey("example")) {
        headers.addAll(List.of(header.getString("name"), header.getValue("example").toString()));
      }
    }
    byte[] body = null;
    JsonObject request = operation.json().getJsonObject("requestBody");
    if (request != null) {
      String type = request.getJsonObject("content").fieldNames().iterator().next();
      JsonObject example =
          request.getJsonObject("content").getJsonObject(type).getJsonObject("example");
      if (example != null
          || request.getBoolean("required", false)
          || operation.path().equals("/v1/images")) {
        body = example == null ? PICTURE : local(example.encode()).getBytes(UTF_8);
        headers.addAll(List.of("Content-Type", type));
      }
    }
    return service.send(operation.method(), url, body, headers.toArray(String[]::new));
  }

  /** Under the signing key {@code secret}. */
  static String signed(String url) throws GeneralSecurityException {
    Mac mac = Mac.getInstance("HmacSHA256");
    mac.init(new SecretKeySpec("secret".getBytes(UTF_8), "HmacSHA256"));
    String covered = url + "&signed=1";
    String sig =
        Base64.getUrlEncoder()
            .withoutPadding()
            .encodeToString(mac.doFinal(covered.getBytes(UTF_8)));
    return covered + "&sig=" + sig;
  }

  private String create(String path) {
    String collection = path.replaceFirst("/\\{.*", "");
    byte[] body = collection.endsWith("images") ? PICTURE : fieldsFor(collection).getBytes(UTF_8);
    Reply made =
        service
            .post(
                collection,
                body,
                KEY[0],
                KEY[1],
                "Tintype-Space",
                SPACE,
                "Tus-Resumable",
                "1.0.0",
                "Upload-Length",
                "" + PICTURE.length)
            .expect(201);
    return made.header("Location") == null
        ? made.json().getString("id")
        : made.header("Location").split("/", -1)[3];
  }

  private String fieldsFor(String collection) {
    return switch (collection) {
      case "/v1/keys" -> "{\"scopes\":[\"read\"]}";
      case "/v1/webhooks" -> JsonObject.of("url", origin.url("/events")).encode();
      default -> "";
    };
  }

  private String createSpace(String name) {
    service.send("PUT", "/v1/spaces/" + name, "{}".getBytes(UTF_8), KEY).expect(201);
    return name;
  }

  /** So that the service calls no host but the test's own. */
  private String local(String example) {
    return example.replace("https://example.com", origin.url(""));
  }

  private static String pair(JsonObject parameter, Object value) {
    return parameter.getString("name") + "=" + URLEncoder.encode(value.toString(), UTF_8);
  }
}
