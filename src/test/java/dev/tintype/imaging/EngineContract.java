package dev.tintype.imaging;

import dev.tintype.imaging.engine.Engine;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.io.TempDir;

/** What every engine must do. An engine's test extends this and inherits all the parts. */
public abstract class EngineContract
    implements GeometryContract,
        ColorContract,
        SignalContract,
        AnimationContract,
        InputContract,
        OutputContract,
        BlurContract,
        CanvasContract,
        CostContract {
  @TempDir private Path contractFolder;

  protected abstract Engine engine();

  @Override
  public final Engine subject() {
    return engine();
  }

  @Override
  public final Path newFile() {
    return contractFolder.resolve(UUID.randomUUID().toString());
  }
}
