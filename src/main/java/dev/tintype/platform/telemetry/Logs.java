package dev.tintype.platform.telemetry;

import static java.nio.charset.StandardCharsets.UTF_8;

import ch.qos.logback.classic.AsyncAppender;
import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.Layout;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import org.slf4j.LoggerFactory;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Sets up logging to standard error. */
public final class Logs {
  /** Control characters are replaced, so that no caller's text can forge a line. */
  private static final String PATTERN =
      "%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX,UTC} %-5level %logger{0}"
          + " %replace(%msg){'\\p{Cc}','?'} %kvp{NONE}%n";

  private static final int QUEUE = 4096;

  private Logs() {}

  public static void start(LogSettings settings) {
    LoggerContext context = context();
    context.reset();
    Layout<ILoggingEvent> layout = settings.json() ? new JsonLines() : text();
    layout.setContext(context);
    layout.start();
    LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
    encoder.setContext(context);
    encoder.setLayout(layout);
    encoder.setCharset(UTF_8);
    encoder.start();

    ConsoleAppender<ILoggingEvent> console = new ConsoleAppender<>();
    console.setContext(context);
    console.setTarget("System.err");
    console.setEncoder(encoder);
    console.start();

    // A slow reader of the log loses lines rather than stalling an event loop.
    AsyncAppender queue = new AsyncAppender();
    queue.setContext(context);
    queue.setQueueSize(QUEUE);
    queue.setNeverBlock(true);
    queue.addFilter(new S3NoiseFilter());
    queue.addAppender(console);
    queue.start();

    // Libraries stay quiet at any level: their debug lines can hold headers and passwords.
    context.getLogger("ROOT").addAppender(queue);
    context.getLogger("ROOT").setLevel(Level.WARN);
    context.getLogger("dev.tintype").setLevel(Level.toLevel(settings.level()));
    // OpenTelemetry logs through the JDK, whose own handler would write outside the format.
    SLF4JBridgeHandler.removeHandlersForRootLogger();
    SLF4JBridgeHandler.install();
  }

  private static PatternLayout text() {
    PatternLayout layout = new PatternLayout();
    layout.setPattern(PATTERN);
    return layout;
  }

  /** Writes out what is queued. */
  public static void stop() {
    context().stop();
  }

  private static LoggerContext context() {
    return (LoggerContext) LoggerFactory.getILoggerFactory();
  }
}
