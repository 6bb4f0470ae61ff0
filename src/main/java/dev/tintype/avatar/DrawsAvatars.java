package dev.tintype.avatar;

import dev.tintype.cache.Rendered;
import dev.tintype.generator.Generator;
import dev.tintype.generator.Output;
import dev.tintype.imaging.Allowance;

/** What the avatar routes share. They differ only in how they read a request. */
interface DrawsAvatars extends Generator<AvatarSpec> {
  @Override
  default String kind() {
    return "avatar";
  }

  @Override
  default boolean drawsSvg() {
    return true;
  }

  @Override
  default Rendered render(AvatarSpec spec, Output output, Allowance allowance) {
    return output.of(AvatarRenderer.draw(spec), allowance);
  }
}
