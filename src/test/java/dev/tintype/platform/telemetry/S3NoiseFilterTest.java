package dev.tintype.platform.telemetry;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.core.spi.FilterReply;
import io.netty.channel.DefaultChannelPipeline;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import software.amazon.awssdk.http.nio.netty.internal.FutureCancelHandler;

class S3NoiseFilterTest {
  @Test
  void onlyTheSdksCancellations_areDropped() {
    IOException cancelled = new IOException("Request cancelled");
    cancelled.setStackTrace(
        new StackTraceElement[] {
          new StackTraceElement(FutureCancelHandler.class.getName(), "exceptionCaught", null, 1)
        });

    assertThat(decide(DefaultChannelPipeline.class, cancelled)).isEqualTo(FilterReply.DENY);
    assertThat(decide(DefaultChannelPipeline.class, new IOException("Request cancelled")))
        .isEqualTo(FilterReply.NEUTRAL);
    assertThat(decide(DefaultChannelPipeline.class, null)).isEqualTo(FilterReply.NEUTRAL);
    assertThat(decide(Logs.class, cancelled)).isEqualTo(FilterReply.NEUTRAL);
  }

  private static FilterReply decide(Class<?> logger, Throwable error) {
    return new S3NoiseFilter()
        .decide(
            new LoggingEvent(
                "", new LoggerContext().getLogger(logger), Level.WARN, "text", error, null));
  }
}
