package dev.tintype.imaging.engine;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.engine.PixelPath.Attempt;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.VectorView;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;

/** Gives each job to the first path that takes it. */
public final class PixelPathChooser {
  private interface ChildJob<T> {
    T run(ChildProcess child, Cost cost) throws IOException;
  }

  private final List<PixelPath> paths;
  private final Optional<ChildProcess> child;

  /**
   * @param paths quickest first
   * @param child where to do work with long steps that cannot be broken off
   */
  public PixelPathChooser(List<PixelPath> paths, Optional<ChildProcess> child) {
    this.paths = List.copyOf(paths);
    this.child = child;
  }

  /** See {@link Engine#render}. */
  public byte[] render(PixelTask asked, Encoding encoding, Allowance allowance) {
    PixelTask task = withoutResampling(asked);
    try {
      return run(
          task.input(),
          path -> path.render(task, encoding),
          (process, cost) -> process.render(task, encoding, cost, allowance),
          allowance);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** See {@link Engine#pixels}. */
  public BufferedImage pixels(ImageFile input, Plan plan, Allowance allowance) {
    PixelTask task = withoutResampling(new PixelTask(input, plan, Optional.empty()));
    try {
      return run(
          input,
          path -> path.pixels(task),
          (process, cost) -> process.pixels(task, cost, allowance),
          allowance);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** See {@link Engine#reduce}. */
  public BufferedImage reduce(ImageFile input, List<Copy> copies, Allowance allowance)
      throws IOException {
    if (input.type().isVector()) {
      Size preview = input.size().within(Engine.PREVIEW_SIDE);
      return pixels(input, Plan.resize(Region.all(input.size()), preview), allowance);
    }
    return run(
        input,
        path -> path.reduce(input, copies),
        (process, cost) -> process.reduce(input, copies, cost, allowance),
        allowance);
  }

  /** Empty if there is no attempt, if it declines, or if it would need a child process. */
  public static <T> Optional<T> runHere(Optional<Attempt<T>> attempt, Allowance allowance)
      throws IOException {
    if (attempt.isEmpty() || attempt.get().cost().needsChildProcess()) {
      return Optional.empty();
    }
    attempt.get().cost().claim(allowance);
    return attempt.get().work().run(allowance);
  }

  /** See {@link Engine#measure}. */
  public ImageFile measure(
      ImageFile input, int page, Supplier<ImageFile> here, Allowance allowance) {
    if (child.isEmpty() || !input.type().hasRiskyHeader()) {
      return here.get();
    }
    Cost cost =
        new Cost(VectorView.CHILD_HEAP, Effort.of(0.1e9, VectorView.ENDLESS)).withChildProcess(0);
    try {
      return inChild(
          input,
          cost,
          (process, whole) -> process.measure(input.onPage(page), whole, allowance),
          allowance);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A vector file becomes a source that is drawn already cut, and at its final size. */
  private static PixelTask withoutResampling(PixelTask task) {
    ImageFile input = task.input();
    Plan plan = task.plan();
    Region all = Region.all(plan.scaled());
    if (!input.type().isVector()
        || (plan.region().equals(all) && input.size().equals(plan.scaled()))) {
      return task;
    }
    VectorView part = new VectorView(input.size(), plan.region(), input.view().load());
    return new PixelTask(input.showing(part, plan.scaled()), plan.withRegion(all), task.overlay());
  }

  /** For the optional types, the child's heap is the limit and its crash a verdict on the file. */
  private <T> T inChild(ImageFile input, Cost cost, ChildJob<T> job, Allowance allowance)
      throws IOException {
    cost.claim(allowance);
    InputType type = input.type();
    try {
      return job.run(child.orElseThrow(), cost);
    } catch (ChildProcess.Crash crash) {
      throw type.isOptional()
          ? new Problem(
              ErrorCode.CORRUPT_IMAGE, "The " + type + " file could not be decoded.", crash)
          : crash;
    } catch (Problem problem) {
      throw type.isVector() && problem.code() == ErrorCode.OVERLOADED
          ? new Problem(
              ErrorCode.IMAGE_TOO_LARGE,
              "The " + type + " file needs too much memory to draw.",
              problem)
          : problem;
    }
  }

  private <T> T run(
      ImageFile input,
      Function<PixelPath, Optional<Attempt<T>>> offer,
      ChildJob<T> job,
      Allowance allowance)
      throws IOException {
    List<Attempt<T>> attempts = paths.stream().flatMap(path -> offer.apply(path).stream()).toList();

    if (attempts.isEmpty()) {
      throw noPath();
    }
    // Enough for whichever ends up doing it: work that waits for more while it holds some can
    // deadlock with other such work.
    Cost cost = attempts.stream().map(Attempt::cost).reduce(Cost::or).orElseThrow();
    if (child.isPresent() && cost.needsChildProcess()) {
      return inChild(input, cost.withChildProcess(0), job, allowance);
    }
    cost.claim(allowance);
    for (Attempt<T> attempt : attempts) {
      Optional<T> result = attempt.work().run(allowance);
      if (result.isPresent()) {
        return result.get();
      }
    }
    throw noPath();
  }

  private static Problem noPath() {
    return new Problem(ErrorCode.UNSUPPORTED_TYPE, "This server's engine cannot read this image.");
  }
}
