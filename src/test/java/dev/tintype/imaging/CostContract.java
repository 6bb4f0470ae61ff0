package dev.tintype.imaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.cost.Effort;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.plan.Plan;
import dev.tintype.platform.work.Allowance;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** An engine says what its work will cost, and the long steps can be stopped. */
public interface CostContract extends EngineFixture {
  @Test
  default void everyJob_largeSource_statesItsTimeBeforeItsMemory() {
    ImageFile huge = claimed(InputType.PNG, new Size(16_000, 16_000), 1);
    Plan plan = resized(huge, 100, 100);
    Encoding jpeg = Encoding.of(Format.JPEG);

    assertThat(
            List.of(
                StatedNeeds.of(allowance -> subject().render(huge, plan, jpeg, allowance)),
                StatedNeeds.of(allowance -> subject().pixels(huge, plan, allowance)),
                StatedNeeds.of(allowance -> subject().reduce(huge, List.of(), allowance))))
        .allSatisfy(needs -> assertThat(needs.time()).isGreaterThan(Duration.ofSeconds(1)));
  }

  @Test
  default void render_animation_costsByItsFrames() {
    Size size = new Size(200, 200);
    ImageFile source = claimed(InputType.GIF, size, 500);
    Plan all =
        new Plan(Region.all(size), size, Turn.NONE, Plan.Effects.NONE, size, Rgba.WHITE, true);
    Encoding gif = Encoding.of(Format.GIF);

    assertThat(StatedNeeds.of(it -> subject().render(source, whole(source), gif, it)).time())
        .isLessThan(Duration.ofMillis(100));
    assertThat(StatedNeeds.of(it -> subject().render(source, all, gif, it)).time())
        .isBetween(Duration.ofSeconds(1), Duration.ofSeconds(20));
  }

  @Test
  default void costToEncode_drawing_isQuickIfSmallAndNeverRefusedOnAGuess() {
    Effort avatar =
        subject().costToEncode(new Size(512, 512), true, Encoding.of(Format.PNG)).effort();
    Effort poster =
        subject().costToEncode(new Size(5000, 5000), true, Encoding.of(Format.GIF)).effort();

    assertThat(avatar.time()).isLessThan(Duration.ofMillis(50));
    assertThat(poster.time()).isBetween(Duration.ofSeconds(1), Duration.ofSeconds(20));
  }

  @Test
  default void render_longEncodeIsStopped_killsItsProcess() throws Exception {
    ImageFile source = lossless(TestImages.noise(500, 500, 1));
    Plan plan = resized(source, 4000, 4000);
    CompletableFuture<Runnable> stop = new CompletableFuture<>();
    Allowance stoppable =
        new Allowance() {
          @Override
          public void reserve(long bytes) {}

          @Override
          public void check() {}

          @Override
          public void onStop(Runnable abort) {
            stop.complete(abort);
          }
        };
    CompletableFuture<byte[]> result =
        CompletableFuture.supplyAsync(
            () -> subject().render(source, plan, Encoding.of(Format.GIF), stoppable));
    ProcessHandle child = await().until(CostContract::child, Optional::isPresent).orElseThrow();
    Path environment = Path.of("/proc/" + child.pid() + "/environ");
    if (Files.exists(environment)) {
      assertThat(Files.readString(environment).split("\0"))
          .noneMatch(variable -> variable.matches("(?s)(PATH|HOME|TINTYPE_\\w+)=.*"));
    }

    stop.get(10, TimeUnit.SECONDS).run();

    assertThatThrownBy(() -> result.get(10, TimeUnit.SECONDS))
        .cause()
        .isInstanceOfSatisfying(
            Problem.class, problem -> assertThat(problem.code()).isEqualTo(ErrorCode.TIMED_OUT));
    assertThat(child.isAlive()).isFalse();
  }

  private static Optional<ProcessHandle> child() {
    return ProcessHandle.current()
        .children()
        .filter(process -> process.info().command().orElse("").endsWith("java"))
        .filter(process -> process.info().commandLine().orElse("").contains("ErrorFileToStderr"))
        .findFirst();
  }

  /** A source that says it is of this size. Its file is never read. */
  private ImageFile claimed(InputType type, Size size, int frames) {
    return new ImageFile(newFile(), type, size, Turn.NONE, frames, false, 0);
  }
}
