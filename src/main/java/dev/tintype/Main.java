package dev.tintype;

import dev.tintype.app.CopyStorageCommand;
import dev.tintype.app.OfflineWiring;
import dev.tintype.app.RehearseCommand;
import dev.tintype.app.ServeCommand;
import dev.tintype.app.cli.RenderCommand;
import dev.tintype.app.cli.SignCommand;
import dev.tintype.base.settings.Environment;
import dev.tintype.base.settings.StartupException;
import dev.tintype.platform.telemetry.Logs;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The command line. */
@Command(
    name = "tintype",
    description = "An image service.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT)
public final class Main {
  private Main() {}

  public static void main(String[] arguments) {
    Environment env = new Environment(System.getenv());
    CommandLine line =
        new CommandLine(new Main())
            .addSubcommand(new ServeCommand(env))
            .addSubcommand(new RenderCommand(() -> OfflineWiring.assemble(env)))
            .addSubcommand(new SignCommand(env))
            .addSubcommand(new CopyStorageCommand(env))
            .addSubcommand(new RehearseCommand())
            .setExpandAtFiles(false)
            .setExecutionExceptionHandler(Main::explain);
    line.getCommandSpec().version("tintype " + version());
    int status = line.execute(arguments.length == 0 ? new String[] {"serve"} : arguments);
    if (status != 0) {
      System.exit(status);
    }
  }

  private static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  private static int explain(Exception failure, CommandLine line, CommandLine.ParseResult parsed)
      throws Exception {
    Logs.stop();
    if (failure instanceof StartupException) {
      line.getErr().println("tintype: " + failure.getMessage());
      return 1;
    }
    throw failure;
  }
}
