package dev.tintype.images.facts;

import dev.tintype.images.input.ImageOpener;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.platform.work.Allowance;

/** Measures what a record cannot describe: a later page, or a file of unknown size. */
public record PageAnalyser(ImageOpener opener, int page) implements Analyser<ImageInfo> {
  private static final Kind<ImageInfo> KIND = new Kind<>("page", 1, "probe", ImageInfo.class);

  @Override
  public Kind<ImageInfo> kind() {
    return KIND;
  }

  @Override
  public String variant() {
    return Integer.toString(page);
  }

  @Override
  public ImageInfo analyse(ImageFile opened, Allowance allowance) {
    return ImageInfo.of(opener.page(opened, page, allowance));
  }
}
