package dev.tintype.api.access;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Reply;
import dev.tintype.ServiceProcess;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.imaging.TestImages;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenPresetsTest {
  private static final String[] KEY = {"Authorization", "Bearer key"};
  private static final String NAMED = "/v1/sources/shop/a.png";
  private static final byte[] PICTURE = TestImages.png(TestImages.quadrants(400, 400));

  @TempDir private static Path folder;

  @BeforeAll
  static void fillSource() throws IOException {
    Files.write(folder.resolve("a.png"), PICTURE);
  }

  private static String[] settings(String open) {
    return new String[] {
      "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
      "TINTYPE_API_KEYS=key",
      "TINTYPE_SIGNING_KEYS=secret",
      "TINTYPE_PRESET_CARD=w=60",
      "TINTYPE_SOURCE_SHOP=" + folder.toUri(),
      "TINTYPE_OPEN_PRESETS=" + open
    };
  }

  @ParameterizedTest
  @CsvSource({"'', 200, 200", "ids, 200, 403", "none, 403, 403"})
  void setting_saysWhereAPresetIsOpen(String open, int byId, int byPath) {
    try (TestService service = TestService.start(settings(open))) {
      String stored = service.upload(PICTURE, KEY) + "/render";

      for (String query : List.of("?preset=card", "?preset=card&utm_source=x")) {
        service.get(stored + query).expect(byId);
        service.get(NAMED + query).expect(byPath);
      }
      for (String url : List.of(stored + "?preset=card", NAMED + "?preset=card")) {
        Reply signed = service.get(new Signatures(List.of("secret")).sign(url));
        assertThat(signed.image().getWidth()).isEqualTo(60);
        assertThat(service.get(url, KEY).image().getWidth()).isEqualTo(60);
      }
      assertThat(service.get(NAMED + "?preset=card", KEY).header("Cache-Control"))
          .startsWith(byPath == 200 ? "public" : "private");
    }
  }

  @Test
  void trackers_areIgnored_andOptionsStillNeedASignature() {
    try (TestService service = TestService.start(settings("all"))) {
      byte[] card = service.get(NAMED + "?preset=card").expect(200).bytes();

      for (String query :
          List.of(
              "preset=card&fbclid=a-b",
              "fbclid=1&preset=card",
              "preset=card?fbclid=1",
              "preset=card&fbclid=%FF&")) {
        Reply reply = service.get(NAMED + "?" + query).expect(200);
        assertThat(reply.bytes()).as(query).isEqualTo(card);
        assertThat(reply.header("Tintype-Ignored")).isEqualTo("fbclid");
      }
      for (String option :
          "w=400 WIDTH=400 %77=400 format=png q=9 watermark= watermark_opacity=0 download=1 fallback=x sig=x preset=thumbnail"
              .split(" ")) {
        service
            .get(NAMED + "?preset=card&gclid=1&" + option)
            .expectProblem(403, "invalid_signature");
        service.get(NAMED + "?" + option + "&preset=card").expectProblem(403, "invalid_signature");
      }
      assertThat(service.get(NAMED + "?preset=card&w=90&gclid=1", KEY).image().getWidth())
          .isEqualTo(90);
    }
  }

  @ParameterizedTest
  @CsvSource({"all, true", "ids, false"})
  void start_warnsOfGuessablePaths(String open, boolean warns) throws Exception {
    try (ServiceProcess service = ServiceProcess.start(settings(open))) {
      assertThat(service.log().contains("TINTYPE_OPEN_PRESETS=ids")).isEqualTo(warns);
    }
  }
}
