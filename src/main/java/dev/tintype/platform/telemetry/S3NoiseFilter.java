package dev.tintype.platform.telemetry;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.spi.FilterReply;

/**
 * When a call fails, even with a plain 404, the AWS SDK cancels it on its connection. If that
 * connection is done with already, Netty warns with a stack trace. The caller has the real failure.
 */
final class S3NoiseFilter extends Filter<ILoggingEvent> {
  private static final String PIPELINE = "io.netty.channel.DefaultChannelPipeline";
  private static final String CANCELLATION =
      "software.amazon.awssdk.http.nio.netty.internal.FutureCancelHandler";

  @Override
  public FilterReply decide(ILoggingEvent event) {
    IThrowableProxy error = event.getThrowableProxy();
    return error != null && event.getLoggerName().equals(PIPELINE) && isCancellation(error)
        ? FilterReply.DENY
        : FilterReply.NEUTRAL;
  }

  private static boolean isCancellation(IThrowableProxy error) {
    var frames = error.getStackTraceElementProxyArray();
    return frames.length > 0
        && frames[0].getStackTraceElement().getClassName().equals(CANCELLATION);
  }
}
