package dev.tintype.generate.avatar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.tintype.Ink;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.core.Legibility;
import dev.tintype.imaging.text.Typeface;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NameTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          Mia van der Berg (Support) | 2 | MB
          Mia van der Berg           | 3 | MVB
          Mia van der Berg           | 1 | M
          jo.park@example.org        | 2 | JP
          jo+news@example.org        | 2 | JO
          Jo Park <x@example.org>    | 2 | JP
          (Support)                  | 2 | SU
          "Anna" Smith-Jones!        | 2 | AS
          O'Brien                    | 2 | OB
          ilker ışık                 | 2 | II
          ßeta                       | 2 | SS
          ßeta ßeta ßeta             | 2 | SS
          ＪＯ　ｐａｒｋ                | 2 | JP
          क्षमा श्रीवास्तव                  | 2 | क्षश्री
          王小明                      | 2 | 王小
          สมชาย ใจดี                  | 2 | สจ
          🎉 Party Team              | 2 | PT
          👩‍💻                        | 2 | 👩‍💻
          👍🏽                        | 2 | 👍🏽
          🇧🇷                        | 2 | 🇧🇷
          Sam Rivera Jr.             | 2 | SR
          Sam Rivera III             | 3 | SR
          SAM RIVERA IV              | 2 | SR
          Sam Rivera, Sr., Ph.D., MD | 2 | SR
          Sam Rivera M.B.A. (away)   | 2 | SR
          Sam Rivera VI              | 2 | SR
          sam.rivera.jr@example.org  | 2 | SR
          Malcolm X                  | 2 | MX
          Jo Vi                      | 2 | JV
          Tran Thi Vi                | 2 | TV
          TRAN THI VI                | 2 | TV
          Ada Ngozi Mba              | 2 | AM
          Awa Marie M. Ba            | 2 | AB
          Anil Kumar S R             | 2 | AR
          Henry VIII                 | 2 | HV
          ...                        | 2 | ``
          """)
  void initials_ofNamesAsPeopleWriteThem(String name, int length, String initials) {
    assertThat(Name.of(name).initials(length, true)).isEqualTo(initials);
  }

  @Test
  void initials_ignoreSpacingRemarksAndUnicodeForm() {
    Random random = new Random(5);
    for (int round = 0; round < 500; round++) {
      String name = Ink.randomWords(random);
      String messy =
          " \""
              + Normalizer.normalize(name, Normalizer.Form.NFD).replace(" ", ",\u00a0 ")
              + "\" [] ";
      int length = 1 + random.nextInt(4);
      String initials = Name.of(name).initials(length, true);

      assertThat(Typeface.graphemes(initials.replace("\u2009", "")))
          .as(name)
          .hasSizeBetween(1, length);
      assertThat(Name.of(messy).initials(length, true)).isEqualTo(initials);
      assertThat(Palette.backgroundFor(Name.of(messy)))
          .isEqualTo(Palette.backgroundFor(Name.of(name)));
    }
  }

  @ParameterizedTest
  @CsvSource({"Sam Rivera Jr., sam rivera jr", "👍🏽, 👍", "❤️, ❤"})
  void color_comesFromAllWords_andNotFromSkinTones(String name, String hashed) {
    byte[] digest = Sha256.newDigest().digest(hashed.getBytes(StandardCharsets.UTF_8));
    assertThat(Name.of(name).stableHash()).isEqualTo(ByteBuffer.wrap(digest).getInt());
  }

  @Test
  void defaultColors_areReadable() {
    assertThat(Legibility.contrast(new Rgba(0xff767676), Rgba.WHITE)).isCloseTo(4.54, within(0.01));
    Random random = new Random(6);
    for (int round = 0; round < 2000; round++) {
      Rgba any = new Rgba(random.nextInt() | 0xff000000);
      assertThat(Legibility.contrast(Legibility.readableOn(any), any)).isGreaterThanOrEqualTo(4.5);
      assertThat(Legibility.readableOn(Palette.backgroundFor(Name.of("n" + round))))
          .isEqualTo(Rgba.WHITE);
    }
  }
}
