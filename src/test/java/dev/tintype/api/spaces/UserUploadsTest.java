package dev.tintype.api.spaces;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.NodeTools;
import dev.tintype.TestFolders;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonObject;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** Runs the code of docs/user-uploads.md, with Chromium and the Standard Webhooks library. */
class UserUploadsTest {
  @Test
  void guide_uploadsFromAnotherOrigin_andItsBackendHearsOfIt() throws Exception {
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String origin = "http://127.0.0.1:" + port;
    byte[] picture = TestImages.png(TestImages.quadrants(80, 60));
    Path file = Files.write(TestFolders.create().resolve("Jo & #1.png"), picture);
    try (TestService service =
        TestService.start(TestSpace.SETTING, "TINTYPE_CORS_ORIGINS=" + origin)) {
      TestSpace space = TestSpace.create(service, "{}");
      String key = space.newKey("read", "write").getString("key");
      String asked =
          JsonObject.of("space", space.name(), "url", origin + "/tintype-events").encode();
      String secret =
          service
              .post("/v1/webhooks", asked, TestSpace.bearer(TestSpace.ADMIN))
              .expect(201)
              .json()
              .getString("secret");

      String printed =
          NodeTools.run(
              "page",
              "user-uploads.js",
              "docs/user-uploads.md",
              Integer.toString(port),
              service.url(""),
              key,
              secret,
              file.toString());

      assertThat(printed.lines().filter(line -> line.startsWith("stored ")))
          .hasSize(3)
          .allSatisfy(
              line -> {
                String path = line.replace("stored ", "/v1/images/");
                assertThat(service.get(path, TestSpace.bearer(key)).json().getMap())
                    .containsEntry("filename", "Jo & #1.png")
                    .containsEntry("owner", "17")
                    .containsEntry("space", space.name());
                assertThat(service.get(path + "/original", TestSpace.bearer(key)).bytes())
                    .isEqualTo(picture);
                service.get(path + "/render").expect(404);
              });
    }
  }
}
