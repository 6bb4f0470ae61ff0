package dev.tintype;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.hash.RandomIds;
import io.vertx.core.json.JsonArray;
import io.vertx.core.json.JsonObject;
import java.util.List;
import java.util.stream.Stream;

/** A space with a name of its own, made through the API by the admin {@link #ADMIN}. */
public record TestSpace(TestClient service, String name) {
  public static final String ADMIN = "an-admin-key-of-enough-length";
  public static final String SETTING = "TINTYPE_API_KEYS=" + ADMIN;

  public static TestSpace create(TestClient service, String settings) {
    TestSpace space = new TestSpace(service, "s" + RandomIds.next());
    space.put(settings).expect(201);
    return space;
  }

  /** As headers for a {@link TestClient}, followed by any others. */
  public static String[] bearer(String token, String... more) {
    return Stream.concat(Stream.of("Authorization", "Bearer " + token), Stream.of(more))
        .toArray(String[]::new);
  }

  public Reply put(String settings) {
    return service.send("PUT", "/v1/spaces/" + name, settings.getBytes(UTF_8), bearer(ADMIN));
  }

  public JsonObject newKey(String... scopes) {
    JsonObject asked = JsonObject.of("space", name, "scopes", new JsonArray(List.of(scopes)));
    return service.post("/v1/keys", asked.encode(), bearer(ADMIN)).expect(201).json();
  }

  /** The header of a new key, with all scopes if none is named. */
  public String[] key(String... scopes) {
    return bearer(
        newKey(scopes.length > 0 ? scopes : new String[] {"read", "write", "delete", "sign"})
            .getString("key"));
  }

  public String ticket(String terms) {
    return service
        .post("/v1/tickets", terms, bearer(ADMIN, "Tintype-Space", name))
        .expect(201)
        .json()
        .getString("ticket");
  }

  public JsonObject usage() {
    return service
        .get("/v1/spaces/" + name, bearer(ADMIN))
        .expect(200)
        .json()
        .getJsonObject("usage");
  }
}
