package dev.tintype.imaging.portable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.imaging.EngineContract;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.engine.Engine;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PortableEngineTest extends EngineContract {
  @Override
  protected Engine engine() {
    return new PortableEngine();
  }

  @ParameterizedTest
  @EnumSource(names = {"AVIF", "HEIC"})
  void probe_typeThatNeedsLibvips_saysSo(InputType type) {
    assertThatThrownBy(() -> probe(new byte[32], type))
        .hasMessageContainingAll(type.name(), "needs libvips")
        .isInstanceOfSatisfying(
            Problem.class,
            problem -> assertThat(problem.code()).isEqualTo(ErrorCode.UNSUPPORTED_TYPE));
  }

  @ParameterizedTest
  @EnumSource(names = {"WEBP", "AVIF"})
  void encode_formatThatNeedsLibvips_saysSo(Format format) {
    assertThat(engine().writes(format)).isFalse();
    assertThatThrownBy(() -> engine().encode(TestImages.quadrants(4, 4), Encoding.of(format)))
        .isInstanceOf(Problem.class)
        .hasMessageContaining("needs libvips");
  }

  @Test
  void version_namesEachLibraryWithItsVersion() {
    assertThat(engine().version()).matches("ImageIO \\d+, TwelveMonkeys [\\d.]+, imgscalr [\\d.]+");
  }
}
