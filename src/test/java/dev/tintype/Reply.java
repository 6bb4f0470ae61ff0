package dev.tintype;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonObject;
import java.awt.image.BufferedImage;
import java.net.http.HttpResponse;

/** An HTTP response, with the assertions that tests keep making. */
public record Reply(HttpResponse<byte[]> response) {
  public int status() {
    return response.statusCode();
  }

  public byte[] bytes() {
    return response.body();
  }

  public String text() {
    return new String(bytes(), UTF_8);
  }

  public JsonObject json() {
    return new JsonObject(text());
  }

  /** Null when it is absent. */
  public String header(String name) {
    return response.headers().firstValue(name).orElse(null);
  }

  public Reply expect(int status) {
    assertThat(status()).as(() -> response.uri() + " gave " + text()).isEqualTo(status);
    return this;
  }

  public BufferedImage image() {
    return TestImages.decode(expect(200).bytes());
  }

  public JsonObject expectProblem(int status, String code) {
    JsonObject problem = expect(status).json();
    assertThat(header("Content-Type")).isEqualTo("application/problem+json");
    assertThat(problem.getString("code")).as(this::text).isEqualTo(code);
    assertThat(problem.getInteger("status")).isEqualTo(status);
    assertThat(problem.getString("title")).isNotBlank();
    assertThat(problem.getString("detail")).isNotBlank().doesNotContain("Exception", "test-data");
    return problem;
  }

  public JsonObject expectInvalid(String parameter) {
    JsonObject problem = expectProblem(400, "invalid_parameter");
    assertThat(problem.getString("parameter")).isEqualTo(parameter);
    return problem;
  }
}
