package dev.tintype.base.params;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColorsTest {
  @Test
  void parse_everySpellingOfAColor_agrees() {
    Random random = new Random(2);
    for (int round = 0; round < 1000; round++) {
      Rgba color = new Rgba(random.nextInt() | 0xff000000);
      String channels = color.red() + ", " + color.green() + "," + color.blue();
      String hex = color.hex();
      for (String spelling :
          List.of(
              hex,
              hex.substring(1).toUpperCase(Locale.ROOT),
              hex + "ff",
              channels,
              "RGB(" + channels + ")",
              "rgba(" + channels + ",1)")) {
        assertThat(Colors.parse(spelling)).as(spelling).contains(color);
      }
      assertThat(Colors.parse(random.nextInt(256, 2000) + ",0,0")).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "f80|ffff8800",
        "ff880080|80ff8800",
        "RebeccaPurple|ff663399",
        "transparent|0",
        "rgba(1,2,3,.5)|80010203"
      })
  void parse_knownValues(String text, String argb) {
    assertThat(Colors.parse(text)).contains(new Rgba(Integer.parseUnsignedInt(argb, 16)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "ff", "fffff", "#red", "1,2", "-1,0,0", "1,2,3,4", "rgb(red)", "٣,٣,٣"})
  void parse_anythingElse_isEmpty(String text) {
    assertThat(Colors.parse(text)).isEmpty();
  }
}
