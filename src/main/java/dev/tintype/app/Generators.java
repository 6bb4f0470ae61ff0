package dev.tintype.app;

import dev.tintype.generate.avatar.AvatarGenerator;
import dev.tintype.generate.avatar.UiAvatarsGenerator;
import dev.tintype.generate.barcode.Barcodes;
import dev.tintype.generate.chart.ChartGenerator;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorService;
import dev.tintype.generate.text.TextGenerator;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.platform.work.WorkerPool;
import java.util.ArrayList;
import java.util.List;

/** Every generator. A new one needs only its line here. */
public final class Generators {
  private Generators() {}

  public static GeneratorService service(
      Engine engine, RenderSettings settings, Fonts fonts, WorkerPool workers) {
    int maxSide = settings.maxOutputSide();
    List<Generator<?>> generators = new ArrayList<>();
    generators.addAll(Barcodes.generators(fonts, maxSide));
    generators.add(new TextGenerator(fonts, maxSide));
    generators.add(new ChartGenerator(fonts, maxSide));
    generators.add(new AvatarGenerator(fonts, maxSide));
    generators.add(new UiAvatarsGenerator(fonts));
    return new GeneratorService(generators, engine, settings.formats(engine), fonts, workers);
  }
}
