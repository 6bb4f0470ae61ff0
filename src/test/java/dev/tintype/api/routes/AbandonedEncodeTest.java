package dev.tintype.api.routes;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.tintype.TestService;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.vips.InstalledVips;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class AbandonedEncodeTest {
  @Test
  void text_callerLeavesDuringALongEncode_endsTheEncoder() throws IOException {
    assumeTrue(InstalledVips.engine().writes(Format.AVIF));
    String request =
        "GET /v1/text?text=a&w=3000&h=3000&noise=1&format=avif&q=100 HTTP/1.1\r\nHost: localhost\r\n\r\n";
    try (TestService service =
        TestService.start("TINTYPE_WORK_MEMORY=4g", "TINTYPE_RENDER_TIMEOUT=2m")) {
      ProcessHandle encoder;
      try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), service.port())) {
        socket.getOutputStream().write(request.getBytes(US_ASCII));
        encoder =
            await()
                .atMost(Duration.ofSeconds(30))
                .until(AbandonedEncodeTest::encoder, Optional::isPresent)
                .orElseThrow();
      }

      // Left alone, it would need about ten seconds of processor time.
      Duration limit = processorTime(encoder).plusSeconds(3);
      await()
          .failFast("the encoder goes on", () -> processorTime(encoder).compareTo(limit) > 0)
          .until(() -> !encoder.isAlive());
      assertThat(service.get("/v1/text?text=a&format=avif").status()).isEqualTo(200);
    }
  }

  private static Duration processorTime(ProcessHandle process) {
    return process.info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private static Optional<ProcessHandle> encoder() {
    return ProcessHandle.current()
        .children()
        .filter(process -> process.info().commandLine().orElse("").contains("ErrorFileToStderr"))
        .findFirst();
  }
}
