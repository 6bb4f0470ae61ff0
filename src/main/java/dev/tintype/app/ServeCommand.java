package dev.tintype.app;

import dev.tintype.base.settings.Environment;
import dev.tintype.platform.database.EmbeddedPostgres;
import dev.tintype.platform.telemetry.Logs;
import java.net.InetAddress;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Command;

/** {@code tintype serve} */
@Command(
    name = "serve",
    description = "Runs the service (the default). Settings are TINTYPE_ variables.")
public final class ServeCommand implements Runnable {
  private final Environment env;
  private volatile @Nullable Application running;
  private volatile boolean stopping;

  public ServeCommand(Environment env) {
    this.env = env;
  }

  /** Returns once the service is ready; its threads keep the process alive. */
  @Override
  public void run() {
    Settings settings = Settings.startLogsAndRead(env);
    Logger log = LoggerFactory.getLogger(ServeCommand.class);
    env.unknownNames().forEach(name -> log.warn("{} is not a setting, and is ignored", name));
    settings.database().warnings().forEach(log::warn);
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(log), "tintype-shutdown"));
    Application application;
    try {
      application = Application.start(settings);
    } catch (RuntimeException e) {
      if (stopping) {
        // The start failed because its database was stopped.
        return;
      }
      throw e;
    }
    running = application;
    String welcome = welcome(settings, application);
    if (settings.log().json()) {
      log.info("{}", welcome.lines().findFirst().orElseThrow());
    } else {
      System.out.print(welcome);
    }
  }

  /** A signal may come before the start is over. Then only the embedded database needs stopping. */
  private void stop(Logger log) {
    stopping = true;
    Application application = running;
    if (application != null) {
      log.info("Stopping");
      application.close();
    }
    EmbeddedPostgres.stopAll();
    Logs.stop();
  }

  private static String welcome(Settings settings, Application application) {
    InetAddress bound = settings.server().host();
    String address = bound.isAnyLocalAddress() ? "127.0.0.1" : bound.getHostAddress();
    String host = address.contains(":") ? "[" + address + "]" : address;
    String key = settings.access().apiKeys().isEmpty() ? "" : " -H \"Authorization: Bearer $KEY\"";
    return """
        Tintype is ready at http://%1$s:%2$s (probes and metrics on port %3$s)
        Try: curl%4$s --data-binary @photo.jpg 'http://%1$s:%2$s/v1/transform?w=400' -o small.jpg
        """
        .formatted(host, application.port(), application.managementPort(), key);
  }
}
