package dev.tintype.platform.cache;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PerSecondLimitTest {
  @Test
  void eachSecond_hasItsOwnShare_andNoneIsSavedUp() {
    AtomicLong now = new AtomicLong(-5);
    PerSecondLimit ration = new PerSecondLimit(2, now::get);

    assertThat(Stream.generate(ration::take).limit(3)).containsExactly(true, true, false);
    now.addAndGet(999_999_999);
    assertThat(ration.take()).isFalse();
    now.addAndGet(60_000_000_000L);
    assertThat(Stream.generate(ration::take).limit(3)).containsExactly(true, true, false);
  }
}
