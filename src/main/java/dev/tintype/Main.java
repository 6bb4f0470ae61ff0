package dev.tintype;

import dev.tintype.config.Environment;
import dev.tintype.config.StartupException;
import dev.tintype.ops.Logs;
import java.net.InetAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Starts the service. */
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    try {
      serve(new Environment(System.getenv()));
    } catch (StartupException e) {
      Logs.stop();
      System.err.println("tintype: " + e.getMessage());
      System.exit(1);
    }
  }

  private static void serve(Environment env) {
    Settings settings = Settings.read(env);
    Logs.start(settings.log());
    Logger log = LoggerFactory.getLogger(Main.class);
    env.unknownNames().forEach(name -> log.warn("{} is not a setting, and is ignored", name));
    Application application = Application.start(settings);
    Runnable stop =
        () -> {
          log.info("Stopping");
          application.close();
          Logs.stop();
        };
    Runtime.getRuntime().addShutdownHook(new Thread(stop, "tintype-shutdown"));
    System.out.print(welcome(settings, application));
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
