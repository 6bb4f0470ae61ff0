package dev.tintype;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The layers of docs/architecture.md. */
class ArchitectureTest {
  static final JavaClasses PRODUCT =
      new ClassFileImporter()
          .importUrl(Main.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void packages_useOnlyThoseBelowThem() {
    layeredArchitecture()
        .consideringOnlyDependenciesInLayers()
        .ensureAllClassesAreContainedInArchitecture()
        .layer("app")
        .definedBy("dev.tintype", "dev.tintype.app..")
        .layer("api")
        .definedBy("dev.tintype.api..")
        .layer("images")
        .definedBy("dev.tintype.images..")
        .layer("generate")
        .definedBy("dev.tintype.generate..")
        .layer("imaging")
        .definedBy("dev.tintype.imaging..")
        .layer("platform")
        .definedBy("dev.tintype.platform..")
        .layer("base")
        .definedBy("dev.tintype.base..")
        .whereLayer("app")
        .mayNotBeAccessedByAnyLayer()
        .whereLayer("api")
        .mayOnlyBeAccessedByLayers("app")
        .whereLayer("images")
        .mayOnlyBeAccessedByLayers("app", "api")
        .whereLayer("generate")
        .mayOnlyBeAccessedByLayers("app", "api")
        .whereLayer("imaging")
        .mayOnlyBeAccessedByLayers("app", "api", "images", "generate")
        .whereLayer("platform")
        .mayOnlyBeAccessedByLayers("app", "api", "images", "generate", "imaging")
        .check(PRODUCT);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void packages_formNoCircle(int depth) {
    // Unlike a pattern, this also counts the classes that lie directly in a top-level package.
    SliceAssignment byPackage =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            String name = type.getPackageName();
            return name.startsWith("dev.tintype")
                ? SliceIdentifier.of(Arrays.stream(name.split("\\.")).limit(2L + depth).toList())
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "packages " + depth + " deep";
          }
        };
    slices().assignedFrom(byPackage).should().beFreeOfCycles().check(PRODUCT);
  }

  @ParameterizedTest
  @CsvSource({
    "script, model read layout paint",
    "model, read layout paint",
    "read, layout paint",
    "paint, read layout",
    "layout, read"
  })
  void chartStages_meetOnlyInTheModel(String stage, String forbidden) {
    String chart = "dev.tintype.generate.chart.";
    noClasses()
        .that()
        .resideInAPackage(chart + stage)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            Arrays.stream(forbidden.split(" ")).map(chart::concat).toArray(String[]::new))
        .check(PRODUCT);
  }

  @Test
  void imaging_knowsNoVertx() {
    noClasses()
        .that()
        .resideInAnyPackage("dev.tintype.imaging..", "dev.tintype.base..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.vertx..", "io.netty..")
        .check(PRODUCT);
  }

  @Test
  void http_staysInApiAndAppAndTheClientOfOtherServers() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "dev.tintype.api..", "dev.tintype.app..", "dev.tintype.platform.fetch")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "io.vertx.core.http..",
            "io.vertx.ext.web..",
            "io.netty.handler.codec.http..",
            "io.netty.handler.codec.http2..")
        .check(PRODUCT);
  }

  @Test
  void vertxInternals_stayInOnePackage() {
    noClasses()
        .that()
        .resideOutsideOfPackage("dev.tintype.api.transport")
        .and()
        .haveNameNotMatching("dev\\.tintype\\.platform\\.database\\.PgSockets(\\$.*)?")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("io.vertx..impl..", "io.vertx..internal..")
        .check(PRODUCT);
  }

  @Test
  void classNames_areUsedOnce() {
    assertThat(
            PRODUCT.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .hasSizeGreaterThan(100)
        .doesNotHaveDuplicates();
  }

  @Test
  void queries_nameTheirColumns() throws IOException {
    Pattern allColumns =
        Pattern.compile("(?i)\\b(select|returning)\\s+\\*|\\w\\.\\*\\s*(,|\\bfrom\\b)");
    for (Path file : TestFolders.files(Path.of("src/main/java"))) {
      assertThat(allColumns.matcher(Files.readString(file)).find()).as("%s", file).isFalse();
    }
  }
}
