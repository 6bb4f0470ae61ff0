package dev.tintype.api.routes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Reply;
import dev.tintype.ServiceProcess;
import dev.tintype.TestClient;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.api.access.Signatures;
import dev.tintype.base.params.UrlText;
import dev.tintype.generate.core.Reading;
import dev.tintype.platform.cache.CacheKey;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RepeatedUrlsTest {
  private static String chart(int labels) {
    return "/v1/chart?c="
        + UrlText.encode(
            "{type:'line',data:{labels:Array(" + labels + ").fill(12345),datasets:[{data:[1]}]}}");
  }

  private static double jobs(TestClient service, String kind) {
    return service.metric("tintype_render_seconds_count{kind=\"" + kind);
  }

  @Test
  void chartsAndLongUrls_areReadOnAWorker_andOnlyOnce() {
    String padding = "&pad1=" + "x".repeat(600);
    try (TestService service = TestService.start()) {
      for (String url :
          List.of(
              chart(3) + "&pad1=x",
              chart(4).substring("/v1".length()) + padding,
              "/v1/text?text=a" + padding,
              "/v1/avatar?name=Jo" + padding,
              "/v1/barcode/qr?data=a" + padding)) {
        double parsed = jobs(service, "parse");
        Reply first = service.get(url).expect(200);
        assertThat(jobs(service, "parse")).as(url).isEqualTo(parsed + 1);

        double all = jobs(service, "");
        Reply again = service.get(url).expect(200);
        service.get(url, "If-None-Match", first.header("ETag")).expect(304);

        assertThat(jobs(service, "")).as(url).isEqualTo(all);
        assertThat(again.bytes()).isEqualTo(first.bytes());
        assertThat(again.header("Tintype-Ignored")).isEqualTo("pad1");
      }
    }
  }

  @Test
  void signedChart_countsOnlyWhatIsSigned() {
    String url = new Signatures(List.of("secret")).sign(chart(3) + "&w=200&expires=99999999999");
    try (TestService service = TestService.start("TINTYPE_SIGNING_KEYS=secret")) {
      for (int round = 0; round < 2; round++) {
        Reply reply = service.get(url + "&w=300").expect(200);
        assertThat(reply.image().getWidth()).isEqualTo(200);
        assertThat(reply.header("Tintype-Ignored")).isEqualTo("w");
      }
    }
  }

  @Test
  void automaticFormat_isRememberedForEachAccept() {
    String url = chart(3) + "&format=auto";
    try (TestService service = TestService.start("TINTYPE_AUTO_FORMATS=jpeg")) {
      for (int round = 0; round < 2; round++) {
        for (String type : List.of("image/jpeg", "image/png")) {
          Reply reply = service.get(url, "Accept", type).expect(200);
          assertThat(reply.header("Content-Type")).isEqualTo(type);
          assertThat(reply.header("Vary")).contains("Accept");
        }
      }
      assertThat(jobs(service, "parse")).isEqualTo(2);
    }
  }

  /** The specs of these URLs would not fit in the process's heap together. */
  @Test
  void shortUrlsOfLargeCharts_doNotFillTheHeap() throws Exception {
    try (ServiceProcess service =
        ServiceProcess.start("TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase())) {
      for (int i = 0; i < 400; i++) {
        service.get(chart(16_000) + "&x=" + i).expect(200);
      }
    }
  }

  @Test
  void readings_areBoundedByWeight() {
    RepeatedUrls urls = new RepeatedUrls();
    CacheKey key = new CacheKey("0".repeat(64), List.of(), Duration.ZERO, false);
    Reading heavy = new Reading(key, false, List.of("я".repeat(16_384)));

    IntStream.range(0, 1000).forEach(i -> urls.remember("/" + i, null, heavy));

    assertThat(IntStream.range(0, 1000).filter(i -> urls.find("/" + i, null) != null).count())
        .isBetween(200L, 256L);
  }
}
