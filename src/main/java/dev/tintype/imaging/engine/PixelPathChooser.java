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
import dev.tintype.imaging.plan.PixelOperation;
import dev.tintype.imaging.plan.PixelTask;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/** Gives each job to the first path that performs all its operations and takes its source. */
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
          task.source(),
          PixelOperation.neededFor(task, encoding),
          path -> path.render(task, encoding),
          (process, cost) -> process.render(task, encoding, cost, allowance),
          allowance);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** See {@link Engine#pixels}. */
  public BufferedImage pixels(ImageFile source, Plan plan, Allowance allowance) {
    PixelTask task = withoutResampling(new PixelTask(source, plan, Optional.empty()));
    try {
      return run(
          source,
          PixelOperation.neededFor(task),
          path -> path.pixels(task),
          (process, cost) -> process.pixels(task, cost, allowance),
          allowance);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** See {@link Engine#reduce}. */
  public BufferedImage reduce(ImageFile source, List<Copy> copies, Allowance allowance)
      throws IOException {
    if (source.type().isVector()) {
      Size preview = source.size().within(Engine.PREVIEW_SIDE);
      return pixels(source, Plan.resize(Region.all(source.size()), preview), allowance);
    }
    return run(
        source,
        EnumSet.of(PixelOperation.RESIZE),
        path -> path.reduce(source, copies),
        (process, cost) -> process.reduce(source, copies, cost, allowance),
        allowance);
  }

  /** See {@link Engine#measure}. */
  public ImageFile measure(
      ImageFile source, int page, Supplier<ImageFile> here, Allowance allowance) {
    if (child.isEmpty() || !source.type().hasRiskyHeader()) {
      return here.get();
    }
    Cost cost =
        new Cost(VectorView.CHILD_HEAP, Effort.of(0.1e9, VectorView.ENDLESS)).withChildProcess(0);
    try {
      return inChild(
          source,
          cost,
          (process, whole) -> process.measure(source.onPage(page), whole, allowance),
          allowance);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A vector file becomes a source that is drawn already cut, and at its final size. */
  private static PixelTask withoutResampling(PixelTask task) {
    ImageFile source = task.source();
    Plan plan = task.plan();
    Region all = Region.all(plan.scaled());
    if (!source.type().isVector()
        || (plan.region().equals(all) && source.size().equals(plan.scaled()))) {
      return task;
    }
    VectorView part = new VectorView(source.size(), plan.region(), source.view().load());
    return new PixelTask(source.showing(part, plan.scaled()), plan.withRegion(all), task.overlay());
  }

  /** For the optional types, the child's heap is the limit and its crash a verdict on the file. */
  private <T> T inChild(ImageFile source, Cost cost, ChildJob<T> job, Allowance allowance)
      throws IOException {
    cost.claim(allowance);
    InputType type = source.type();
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
      ImageFile source,
      Set<PixelOperation> needed,
      Function<PixelPath, Optional<Attempt<T>>> offer,
      ChildJob<T> job,
      Allowance allowance)
      throws IOException {
    List<Attempt<T>> attempts =
        paths.stream()
            .filter(path -> path.operations().containsAll(needed))
            .flatMap(path -> offer.apply(path).stream())
            .toList();
    if (attempts.isEmpty()) {
      throw noPath(needed);
    }
    // Enough for whichever ends up doing it: work that waits for more while it holds some can
    // deadlock with other such work.
    Cost cost = attempts.stream().map(Attempt::cost).reduce(Cost::or).orElseThrow();
    if (child.isPresent() && cost.needsChildProcess()) {
      return inChild(source, cost.withChildProcess(0), job, allowance);
    }
    cost.claim(allowance);
    for (Attempt<T> attempt : attempts) {
      Optional<T> result = attempt.work().run(allowance);
      if (result.isPresent()) {
        return result.get();
      }
    }
    throw noPath(needed);
  }

  /** Names the operations that no path has or, if it is their combination that fails, all. */
  private Problem noPath(Set<PixelOperation> needed) {
    Set<PixelOperation> unknown = new HashSet<>(needed);
    paths.forEach(path -> unknown.removeAll(path.operations()));
    String names =
        (unknown.isEmpty() ? needed : unknown)
            .stream()
                .sorted()
                .map(operation -> operation.name().toLowerCase(Locale.ROOT).replace('_', ' '))
                .collect(Collectors.joining(", "));
    return new Problem(
        ErrorCode.UNSUPPORTED_TYPE,
        names.isEmpty()
            ? "This server's engine cannot read this image."
            : "This server's engine cannot do this to this image: " + names + ".");
  }
}
