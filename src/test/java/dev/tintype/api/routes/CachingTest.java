package dev.tintype.api.routes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.hash.Sha256;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CachingTest {
  private static final String RENDERINGS = "tintype_render_seconds_count{kind=\"render\"}";

  private final TestService service = TestService.shared();

  @Test
  void equalRequests_shareAnEntryWhateverTheirSpelling() {
    String render = service.upload(Noise.jpeg(300, 200)) + "/render?";
    Reply first = service.get(render + "w=100&format=jpeg&q=80").expect(200);
    Reply second = service.get(render + "utm%0Asource=x&FORMAT=JPG&dpr=2&width=50&wdith=3&h=");

    assertThat(first.header("Cache-Status")).isEqualTo("tintype; fwd=miss");
    assertThat(first.header("Tintype-Ignored")).isNull();
    assertThat(first.header("Cache-Control")).isEqualTo("public, max-age=86400");
    assertThat(first.header("X-Content-Type-Options")).isEqualTo("nosniff");
    assertThat(second.header("Cache-Status")).isEqualTo("tintype; hit; detail=memory");
    assertThat(second.header("Tintype-Ignored")).isEqualTo("utm%0Asource, wdith");
    assertThat(second.header("ETag")).isEqualTo(first.header("ETag"));
    assertThat(second.bytes()).isEqualTo(first.bytes());
    assertThat(service.get(render + "w=100&q=81").header("ETag"))
        .isNotEqualTo(first.header("ETag"));
    assertThat(service.send("HEAD", render + "w=100", null).header("Content-Length"))
        .isEqualTo("" + first.bytes().length);
  }

  @Test
  void hundredSimultaneousRequests_renderOnce() {
    String render = service.upload(Noise.jpeg(1500, 1500)) + "/render?w=1400&blur=3";
    double before = service.metric(RENDERINGS);

    List<CompletableFuture<Reply>> replies =
        Stream.generate(() -> service.sendAsync("GET", render, null)).limit(100).toList();

    assertThat(
            replies.stream().map(reply -> Sha256.hex(reply.join().expect(200).bytes())).distinct())
        .hasSize(1);
    assertThat(service.metric(RENDERINGS)).isEqualTo(before + 1);
  }

  @Test
  void hitsAndValidations_needNoDatabaseAndNoWorker() {
    try (TestService own = TestService.start()) {
      byte[] png = Noise.png(50, 50);
      String render = own.upload(png) + "/render?w=";
      own.get(render + 20).expect(200);
      String neverRendered = own.post("/v1/transform?w=30", png).header("ETag");
      own.sql("drop table images cascade");

      assertThat(own.get(render + 20).expect(200).header("Cache-Status"))
          .isEqualTo("tintype; hit; detail=memory");
      own.get(render + 30, "If-None-Match", "\"x\", W/" + neverRendered).expect(304);
      assertThat(own.metric(RENDERINGS)).isEqualTo(1);
    }
  }

  @Test
  void failures_areNotCached() throws IOException {
    try (TestService own = TestService.start()) {
      byte[] png = Noise.png(50, 50);
      String render = own.upload(png) + "/render";
      Path blob = Files.write(own.files("blobs").getFirst(), new byte[9]);
      assertThat(own.get(render).expect(422).header("Cache-Control")).isEqualTo("no-store");
      Files.write(blob, png);
      own.get(render).expect(200);
    }
  }

  @Test
  void cache_keepsToItsSizeAndTtl() {
    try (TestService own = TestService.start("TINTYPE_CACHE_SIZE=100K", "TINTYPE_CACHE_TTL=1")) {
      String render = own.upload(Noise.png(100, 100)) + "/render?w=";
      own.get(render + 9);
      await().until(() -> own.get(render + 9).header("Cache-Status").contains("miss"));
      IntStream.range(80, 100).forEach(width -> own.get(render + width).expect(200));
      assertThat(own.metric("tintype_cache_bytes")).isBetween(1.0, 102_400.0);
    }
  }

  @Test
  void fullQueue_shedsRenderingsButNotHitsOrProbes() {
    try (TestService own = TestService.start("TINTYPE_WORKERS=1", "TINTYPE_QUEUE_SIZE=1")) {
      String render = own.upload(Noise.jpeg(1500, 1500)) + "/render?w=";
      own.get(render + 10).expect(200);
      List<CompletableFuture<Reply>> replies =
          IntStream.range(1400, 1430)
              .mapToObj(width -> own.sendAsync("GET", render + width + "&blur=20", null))
              .toList();

      own.get(render + 10).expect(200);
      own.management("/healthz").expect(200);
      List<Reply> shed =
          replies.stream().map(CompletableFuture::join).filter(r -> r.status() != 200).toList();
      assertThat(shed).hasSizeBetween(1, 29);
      shed.forEach(reply -> reply.expectProblem(503, "overloaded"));
      assertThat(shed.getFirst().header("Retry-After")).isEqualTo("1");
      assertThat(own.metric("tintype_work_shed_total{reason=\"queue_full\"}"))
          .isEqualTo(shed.size());
    }
  }
}
