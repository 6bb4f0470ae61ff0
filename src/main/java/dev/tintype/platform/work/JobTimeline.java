package dev.tintype.platform.work;

import dev.tintype.platform.tracing.PastStep;
import dev.tintype.platform.tracing.RequestTrace;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * When a traced job waited, ran and changed stage. It is reported at the end, because a run that is
 * put off turns out to have been part of the wait.
 */
final class JobTimeline {
  private static final int MAX_STAGES = 16;

  private record Mark(String stage, Instant at) {}

  private final RequestTrace trace;
  private final String kind;
  private final Instant queued = Instant.now();
  private final List<Mark> marks = new ArrayList<>();
  private @Nullable Instant started;

  JobTimeline(RequestTrace trace, String kind) {
    this.trace = trace;
    this.kind = kind;
  }

  synchronized void started() {
    started = Instant.now();
  }

  synchronized void putOff() {
    started = null;
    marks.clear();
  }

  synchronized void enter(String stage) {
    if (marks.isEmpty() || (marks.size() < MAX_STAGES && !marks.getLast().stage().equals(stage))) {
      marks.add(new Mark(stage, Instant.now()));
    }
  }

  synchronized void report(@Nullable Throwable outcome) {
    Instant end = Instant.now();
    // Nothing went wrong with work that nobody wants any more.
    Throwable failure = outcome instanceof Abandoned ? null : outcome;
    Map<String, String> waitingFor = Map.of("tintype.wait.for", "worker");
    if (started == null) {
      trace.add(new PastStep("wait", waitingFor, queued, end, List.of(), failure));
      return;
    }
    List<PastStep> stages = new ArrayList<>();
    for (int i = 0; i < marks.size(); i++) {
      Instant until = i + 1 < marks.size() ? marks.get(i + 1).at() : end;
      stages.add(
          new PastStep(marks.get(i).stage(), Map.of(), marks.get(i).at(), until, List.of(), null));
    }
    trace.add(new PastStep("wait", waitingFor, queued, started, List.of(), null));
    trace.add(
        new PastStep("work", Map.of("tintype.work.kind", kind), started, end, stages, failure));
  }
}
