package dev.tintype;

import dev.tintype.Fuzzing.TextParser;
import dev.tintype.app.Generators;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.settings.Environment;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.GeneratorService;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.imaging.portable.PortableEngine;
import dev.tintype.imaging.text.FontSettings;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.work.WorkSettings;
import dev.tintype.platform.work.WorkerPool;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.util.List;
import java.util.Map;

/** Reads a generator's request, given as a path, a query and, after a line break, a body. */
final class GeneratorChecks {
  static final TextParser READING =
      new TextParser(
          GeneratorChecks::read,
          List.of(
              "/v1/text?text=Hi%0Athere&w=40&h=30&color=red&font_size=9&bold=1&align=left&noise=.5",
              "/v1/avatar?name=Ab+%C3%89f-g&size=32&length=2&shape=circle&format=svg&font=inter",
              "/v1/avatar?text=%F0%9F%98%80&w=20&h=30",
              "/api/Ab+Cd/64/f80/fff/2/0.5/true/true/true/svg?",
              "/api/?name=a.b@c&background=random&font-size=0.4&rounded=true&uppercase=false",
              "/v1/barcode/pdf417?data=Hi&mode=text&columns=3&ec_level=1&rotate=90&quiet_zone=2",
              "/v1/barcode/pdf417?macro_rows=9&macro_file_id=001002&macro_file_name=a&segment=0"
                  + "&macro_timestamp=2020-01-02T03:04:05Z&macro_file_size=4&macro_sender=b\nbody",
              "/v1/barcode/qr?data_base64=AAEC&ec_level=H&bar_width=2&top_margin=1",
              "/v1/barcode/ean13?data=400638133393",
              "/v1/barcode/code39?data=AB-1&bar_height=9"),
          "datamatrix aztec code128 upca macro_addressee= left_margin= %E2%80%8D %CC%81 %D8%B9");

  private static final GeneratorService GENERATORS = generators();

  private GeneratorChecks() {}

  private static GeneratorService generators() {
    RenderSettings settings = RenderSettings.read(new Environment(Map.of()));
    return Generators.service(
        new PortableEngine(),
        settings,
        new Fonts(new FontSettings(null, List.of())),
        new WorkerPool(WorkSettings.read(new Environment(Map.of())), new SimpleMeterRegistry()));
  }

  private static void read(String request) {
    String[] lines = request.split("\n", 2);
    String[] target = lines[0].split("\\?", 2);
    GeneratorInput input =
        new GeneratorInput(
            target[0],
            Parameters.parse(target.length > 1 ? target[1] : null),
            Fuzzing.bytes(lines.length > 1 ? lines[1] : ""),
            "image/webp");
    for (Generator<?> generator : GENERATORS.all()) {
      if (generator.paths().stream().anyMatch(p -> target[0].startsWith(p.replace("*", "")))) {
        GENERATORS.plan(generator, input).spec().label();
        return;
      }
    }
  }
}
