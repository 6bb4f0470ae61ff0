package dev.tintype.imaging.engine;

import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.List;
import javax.imageio.ImageIO;

/** What a {@link ChildProcess} does: one job from standard input, answered on standard output. */
public final class ChildWorker {
  public enum Command {
    RENDER,
    PIXELS,
    REDUCE,
    MEASURE,
    ENCODE
  }

  private interface Work {
    void answer(WireWriter out) throws IOException;
  }

  private ChildWorker() {}

  /** The engine must be one that starts no child processes itself. */
  public static void serve(Engine engine) throws IOException {
    DataOutputStream out = new DataOutputStream(System.out);
    System.setOut(System.err);
    // A killed process would leave its cache files behind.
    ImageIO.setUseCache(false);
    Work work = read(new WireReader(new DataInputStream(System.in)), engine);
    Thread.ofPlatform().daemon().start(ChildWorker::endWithParent);
    try {
      work.answer(new WireWriter(out));
    } catch (IOException | RuntimeException e) {
      new WireWriter(out).failure(e);
    }
    out.flush();
  }

  private static Work read(WireReader in, Engine engine) throws IOException {
    Allowance free = Allowance.UNLIMITED;
    return switch (in.name(Command.class)) {
      case RENDER -> {
        PixelTask task = in.task();
        Encoding encoding = in.encoding();
        yield out ->
            out.success(engine.render(task.input(), task.plan(), task.overlay(), encoding, free));
      }
      case PIXELS -> {
        PixelTask task = in.task();
        yield out -> out.success(engine.pixels(task.input(), task.plan(), free));
      }
      case REDUCE -> {
        ImageFile input = in.input();
        List<Copy> copies = in.copies();
        yield out -> out.success(engine.reduce(input, copies, free));
      }
      case MEASURE -> {
        ImageFile input = in.input();
        yield out -> out.success(engine.measure(input, input.page(), free));
      }
      case ENCODE -> {
        BufferedImage image = in.image();
        Encoding encoding = in.encoding();
        yield out -> out.success(engine.encode(image, encoding));
      }
    };
  }

  /** The parent sends nothing more, so a read returns only when it has gone. */
  private static void endWithParent() {
    try {
      System.in.readAllBytes();
    } catch (IOException gone) {
      // A broken pipe says the same.
    }
    Runtime.getRuntime().halt(1);
  }
}
