package dev.tintype.images.facts;

import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Rgba;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.spec.Trim;
import dev.tintype.imaging.format.ImageRows;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.work.Allowance;
import java.awt.image.BufferedImage;

/**
 * Finds what an even border encloses, by the first frame.
 *
 * @param size of the page
 */
public record BorderAnalyser(ImageOpener opener, int page, Size size, Trim trim)
    implements Analyser<Region> {
  private static final Kind<Region> KIND = new Kind<>("border", 1, "trim", Region.class);

  /** A phone's photograph has fewer. A larger image is looked at reduced to this. */
  private static final double MAX_PIXELS = 4096 * 3072;

  @Override
  public Kind<Region> kind() {
    return KIND;
  }

  @Override
  public String variant() {
    return new CanonicalForm().add("page", page).add("trim", trim).hash();
  }

  @Override
  public Region analyse(ImageFile opened, Allowance allowance) {
    Size view = size.scaled(Math.min(1, Math.sqrt(MAX_PIXELS / size.pixels())));
    ImageFile file = opener.pageAt(opened, page, size, allowance);
    return content(opener.pixels(file, view, allowance), trim).rescaled(view, size);
  }

  /** What lies within the border of a {@code TYPE_INT_ARGB} image; all of it if nothing does. */
  private static Region content(BufferedImage image, Trim trim) {
    int width = image.getWidth();
    int height = image.getHeight();
    Rgba given = trim.color();
    int corner = trim.fromBottomRight() ? image.getRGB(width - 1, height - 1) : image.getRGB(0, 0);
    int border = given == null ? corner : given.argb();
    int left = width;
    int right = width;
    int top = height;
    int bottom = height;
    int[] row = new int[width];
    for (int y = 0; y < height; y++) {
      ImageRows.read(image, y, row);
      int first = 0;
      while (first < width && isBorder(row[first], border, trim)) {
        first++;
      }
      if (first < width) {
        int last = width - 1;
        while (isBorder(row[last], border, trim)) {
          last--;
        }
        left = Math.min(left, first);
        right = Math.min(right, width - 1 - last);
        top = Math.min(top, y);
        bottom = height - 1 - y;
      }
    }
    if (top == height) {
      return new Region(0, 0, width, height);
    }
    int x = trim.equalAcross() ? Math.min(left, right) : left;
    int y = trim.equalDown() ? Math.min(top, bottom) : top;
    return new Region(
        x,
        y,
        width - x - (trim.equalAcross() ? x : right),
        height - y - (trim.equalDown() ? y : bottom));
  }

  /** Compares each channel as it shows, so a hidden color counts for nothing. */
  private static boolean isBorder(int argb, int border, Trim trim) {
    if (argb == border || argb >>> 24 == 0) {
      return true;
    }
    int distance = 255 * Math.abs((argb >>> 24) - (border >>> 24));
    for (int shift = 0; shift < 24; shift += 8) {
      int own = (argb >> shift & 0xff) * (argb >>> 24);
      distance = Math.max(distance, Math.abs(own - (border >> shift & 0xff) * (border >>> 24)));
    }
    return distance <= 255 * trim.threshold();
  }
}
