package dev.tintype.app;

import dev.tintype.base.settings.StartupException;
import dev.tintype.images.spec.RenderSettings;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.foreign.NativeCalls;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.portable.PortableEngine;
import dev.tintype.imaging.vips.VipsEngine;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.WorkSettings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Picks the engine that the settings ask for. */
public final class Engines {
  private static final Logger LOG = LoggerFactory.getLogger(Engines.class);

  private Engines() {}

  public static Engine choose(RenderSettings settings) {
    if (settings.engine().equals("portable")) {
      return new PortableEngine();
    }
    Optional<Engine> vips = VipsEngine.load(settings.sourceTypes());
    if (vips.isEmpty() && settings.engine().equals("native")) {
      throw StartupException.setting(
          "TINTYPE_ENGINE", "native needs libvips 8.13 or later, which is not installed");
    }
    return vips.orElseGet(PortableEngine::new);
  }

  /**
   * Has libvips decode large images into this folder, not the system's. Call it before any work.
   */
  static void spillTo(Path folder) throws IOException {
    Disk.createPrivate(folder);
    NativeCalls.setEnvironment("TMPDIR", folder.toString());
  }

  /** The portable engine keeps its pixels in the Java heap. */
  public static WorkSettings limitsFor(Engine engine, WorkSettings settings) {
    return engine instanceof PortableEngine ? settings.withinHeap() : settings;
  }

  /** Says what can be read and written, and warns of each allowed type that cannot be read. */
  static void logFormats(Engine engine, RenderSettings settings) {
    List<InputType> allowed = settings.sourceTypes().stream().sorted().toList();
    LOG.info(
        "Reads {}; writes {}",
        allowed.stream()
            .filter(engine::reads)
            .map(InputType::mimeType)
            .collect(Collectors.joining(", ")),
        Arrays.stream(Format.values())
            .filter(engine::writes)
            .map(Format::keyword)
            .collect(Collectors.joining(", ")));
    for (String type : settings.allowedTypes()) {
      Optional<InputType> known = InputType.fromMimeType(type);
      if (known.isPresent() && !engine.reads(known.get())) {
        LOG.warn(
            "{} is allowed, but the {} engine cannot read it here. It needs libvips with its {} module.",
            type,
            engine.name(),
            known.get() == InputType.JXL
                ? "JPEG XL"
                : known.get() == InputType.HEIC || known.get() == InputType.AVIF
                    ? "HEIF"
                    : known.get());
      } else if (known.isEmpty() && type.startsWith("image/")) {
        LOG.warn("{} is allowed, but no engine reads it. Such files are only stored.", type);
      }
    }
  }
}
