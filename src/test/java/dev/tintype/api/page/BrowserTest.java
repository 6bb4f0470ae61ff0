package dev.tintype.api.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.NodeTools;
import dev.tintype.TestFolders;
import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.imaging.TestImages;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** Drives the page in headless Chromium. The steps are in {@code src/test/node/page}. */
class BrowserTest {
  private static final byte[] PICTURE = TestImages.png(TestImages.quadrants(800, 600));

  @AutoClose private final TestOrigin origin = new TestOrigin().serve("/open/a b.png", PICTURE);

  @Test
  void page_withNoKeys_doesEverything() throws Exception {
    try (TestService service = start()) {
      assertThat(tour(service, "")).contains("The tour is complete.");
      assertThat(service.get("/v1/images?limit=500").json().getJsonArray("images")).hasSize(26);
    }
  }

  @Test
  void page_withKeysAndSigning_doesEverything() throws Exception {
    try (TestService service =
        start("TINTYPE_API_KEYS=open-sesame", "TINTYPE_SIGNING_KEYS=secret")) {
      assertThat(tour(service, "open-sesame")).contains("The tour is complete.");
    }
  }

  private TestService start(String... access) throws Exception {
    Path photos = TestFolders.create();
    Files.write(Files.createDirectory(photos.resolve("2030")).resolve("a+b, 50% #1?.png"), PICTURE);
    Stream<String> settings =
        Stream.of(
            "TINTYPE_ALLOWED_TYPES=image/png,application/pdf",
            "TINTYPE_SOURCE_PHOTOS=" + photos.toUri(),
            "TINTYPE_FETCH_ALLOW=" + origin.url("/open/"),
            "TINTYPE_FETCH_NETWORKS=127.0.0.1/32");
    return TestService.start(Stream.concat(settings, Stream.of(access)).toArray(String[]::new));
  }

  private String tour(TestService service, String key) throws Exception {
    Path picture = TestFolders.create().resolve("picture.png");
    Files.write(picture, PICTURE);
    return NodeTools.run(
        "page", "tour.js", service.url(""), picture.toString(), key, origin.url(""));
  }
}
