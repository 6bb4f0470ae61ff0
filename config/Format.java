import com.google.googlejavaformat.java.Main;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Runs google-java-format over all Java files. The formatter parses with the JDK that runs it, and
 * its Maven plugins use Maven's JDK, which may be too old for this code.
 */
final class Format {
  public static void main(String[] arguments) throws Exception {
    boolean rewrite = Boolean.parseBoolean(arguments[0]);
    List<String> options = new ArrayList<>(List.of("--skip-reflowing-long-strings"));
    options.addAll(rewrite ? List.of("--replace") : List.of("--dry-run", "--set-exit-if-changed"));
    for (String folder : List.of("src", "config")) {
      try (Stream<Path> files = Files.walk(Path.of(folder))) {
        files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(options::add);
      }
    }
    PrintWriter out = new PrintWriter(System.err, true);
    int status = new Main(out, out, System.in).format(options.toArray(String[]::new));
    if (status != 0 && !rewrite) {
      out.println("The files above are not formatted. Run: mvn process-sources -Dformat");
    }
    out.flush();
    System.exit(status);
  }
}
