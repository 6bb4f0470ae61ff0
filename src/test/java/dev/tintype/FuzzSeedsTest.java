package dev.tintype;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.tintype.api.access.HeadersFuzzer;
import dev.tintype.api.upload.MultipartFuzzer;
import dev.tintype.generate.chart.ChartFuzzer;
import dev.tintype.imaging.credits.CreditsFuzzer;
import dev.tintype.imaging.heif.HeifFuzzer;
import dev.tintype.imaging.imageio.ImagesFuzzer;
import dev.tintype.imaging.vector.SvgFuzzer;
import java.lang.reflect.Method;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Keeps the fuzz targets in step with the parsers between runs of the fuzzer. */
class FuzzSeedsTest {
  @ParameterizedTest
  @ValueSource(
      classes = {
        MultipartFuzzer.class,
        RequestsFuzzer.class,
        ChartFuzzer.class,
        ImagesFuzzer.class,
        HeifFuzzer.class,
        CreditsFuzzer.class,
        SvgFuzzer.class,
        HeadersFuzzer.class
      })
  void target_onItsSeeds_findsNothing(Class<?> target) throws ReflectiveOperationException {
    Fuzzing.Start start = (Fuzzing.Start) target.getMethod("start").invoke(null);
    Method run = target.getMethod("fuzzerTestOneInput", byte[].class);
    assertThat(start.seeds())
        .isNotEmpty()
        .allSatisfy(
            seed -> assertThatCode(() -> run.invoke(null, seed)).doesNotThrowAnyException());
  }
}
