package dev.tintype;

import dev.tintype.avatar.AvatarGenerator;
import dev.tintype.avatar.UiAvatarsGenerator;
import dev.tintype.barcode.Barcodes;
import dev.tintype.chart.ChartGenerator;
import dev.tintype.generator.Generator;
import dev.tintype.generator.Studio;
import dev.tintype.imaging.Engine;
import dev.tintype.imaging.text.Fonts;
import dev.tintype.rendering.RenderSettings;
import dev.tintype.text.TextGenerator;
import java.util.ArrayList;
import java.util.List;

/** Every generator. A new one needs only its line here. */
final class Generators {
  private Generators() {}

  static Studio studio(Engine engine, RenderSettings settings, Fonts fonts) {
    int maxSide = settings.maxOutputSide();
    List<Generator<?>> generators = new ArrayList<>();
    generators.addAll(Barcodes.generators(maxSide));
    generators.add(new TextGenerator(fonts, maxSide));
    generators.add(new ChartGenerator(fonts, maxSide));
    generators.add(new AvatarGenerator(fonts, maxSide));
    generators.add(new UiAvatarsGenerator(fonts));
    return new Studio(generators, engine, settings, fonts);
  }
}
