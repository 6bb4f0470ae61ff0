package dev.tintype.generate.core;

import dev.tintype.platform.work.Allowance;
import java.time.Duration;

/**
 * The allowance as an encoder sees it. Only a job's largest estimate counts, so this adds the time
 * for drawing to the encoder's.
 */
public final class EncoderAllowance implements Allowance {
  private final Allowance job;
  private final Duration drawing;
  private final int images;

  private EncoderAllowance(Allowance job, Duration drawing, int images) {
    this.job = job;
    this.drawing = drawing;
    this.images = images;
  }

  /** States at once that drawing takes this long. */
  public static Allowance expect(Allowance job, Duration drawing) {
    return expect(job, drawing, 1);
  }

  /** The same for a number of like images, each of which takes this long and is then encoded. */
  public static Allowance expect(Allowance job, Duration drawing, int images) {
    Allowance allowance = new EncoderAllowance(job, drawing, images);
    allowance.expect(Duration.ZERO);
    return allowance;
  }

  @Override
  public void expect(Duration encoding) {
    job.expect(drawing.plus(encoding).multipliedBy(images));
  }

  @Override
  public void reserve(long bytes) {
    job.reserve(bytes);
  }

  @Override
  public void reserveHeap(long heapBytes, long bytes) {
    job.reserveHeap(heapBytes, bytes);
  }

  @Override
  public void check() {
    job.check();
  }

  @Override
  public void onStop(Runnable abort) {
    job.onStop(abort);
  }

  @Override
  public void enterStage(String stage) {
    job.enterStage(stage);
  }
}
