package dev.tintype.imaging.cost;

import java.time.Duration;

/**
 * The processor time that some work is expected to need.
 *
 * @param longestStep the most that it may run without a chance to stop
 */
public record Effort(Duration time, Duration longestStep) {
  /** Work that notices a stop as it goes. */
  public static Effort stoppable(double nanos) {
    return of(nanos, 0);
  }

  public static Effort of(double nanos, double longestStepNanos) {
    return new Effort(Duration.ofNanos((long) nanos), Duration.ofNanos((long) longestStepNanos));
  }

  public Effort then(Effort next) {
    return new Effort(time.plus(next.time), longer(longestStep, next.longestStep));
  }

  /** Enough for whichever of the two is done. */
  public Effort or(Effort other) {
    return new Effort(longer(time, other.time), longer(longestStep, other.longestStep));
  }

  public Effort repeated(int times) {
    return new Effort(time.multipliedBy(times), longestStep);
  }

  private static Duration longer(Duration a, Duration b) {
    return a.compareTo(b) >= 0 ? a : b;
  }
}
