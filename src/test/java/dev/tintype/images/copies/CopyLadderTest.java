package dev.tintype.images.copies;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.images.input.PixelNeed;
import dev.tintype.imaging.format.Encoding;
import dev.tintype.imaging.format.Format;
import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Region;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.Copy;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.ImageInfo;
import dev.tintype.imaging.plan.Plan;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CopyLadderTest {
  private static final Path FOLDER = Path.of("copies");
  private static final Size SIZE = new Size(4032, 3024);

  @Test
  void copies_photo_hasStepsBetweenTheSmallHalvings() {
    assertThat(new CopyLadder(image(InputType.JPEG), FOLDER).rungs())
        .extracting(copy -> copy.size().width())
        .containsExactly(2016, 1008, 800, 635, 504, 400, 318, 252, 200);
  }

  @Test
  void copies_drawing_hasOnlyHalvings() {
    assertThat(new CopyLadder(image(InputType.PNG), FOLDER).rungs())
        .extracting(copy -> copy.size().width())
        .containsExactly(2016, 1008, 504, 252);
  }

  @Test
  void parent_eachCopy_isTheLargestWithinTwiceItsSize() {
    List<Copy> copies = new CopyLadder(image(InputType.JPEG), FOLDER).rungs();

    assertThat(copies.subList(1, copies.size()))
        .map(copy -> copy.parent(copies.subList(0, copies.indexOf(copy)), Copy::size))
        .extracting(parent -> parent.size().width())
        .containsExactly(2016, 1008, 1008, 1008, 800, 635, 504, 400);
  }

  @Test
  void fitting_smallSize_listsStepsAndTheFirstReleasesHalvingsCheapestFirst() {
    Plan plan = Plan.resize(Region.all(SIZE), new Size(500, 375));
    PixelNeed need = PixelNeed.of(SIZE, plan, Encoding.of(Format.JPEG));

    assertThat(fitting(InputType.JPEG, need))
        .extracting(Copy::name)
        .containsExactly(
            "raw1-635x476.ycc",
            "raw1-800x600.ycc",
            "v2-635x476.jpg",
            "raw1-4.ycc",
            "raw1-1008x756.ycc",
            "v2-800x600.jpg",
            "v2-2.jpg",
            "2.jpg",
            "raw1-2.ycc",
            "raw1-2016x1512.ycc",
            "v2-1.jpg",
            "1.jpg");
  }

  @ParameterizedTest
  @EnumSource(names = {"HEIC", "AVIF", "PNG"})
  void fitting_typeThatTheFirstReleaseMiscolored_leavesOutItsCopies(InputType type) {
    Plan plan = Plan.resize(Region.all(SIZE), new Size(500, 375));
    PixelNeed need = PixelNeed.of(SIZE, plan, Encoding.of(Format.JPEG));

    assertThat(fitting(type, need)).isNotEmpty().allMatch(CopyLadder::hasChecksum);
  }

  private static List<Copy> fitting(InputType type, PixelNeed need) {
    return new CopyLadder(image(type), FOLDER)
        .all().stream()
            .filter(copy -> CopyLadder.serves(copy, need))
            .sorted(Comparator.comparingLong(CopyLadder::cost))
            .toList();
  }

  private static ImageInfo image(InputType type) {
    return ImageInfo.of(new ImageFile(Path.of("original"), type, SIZE, Turn.NONE, 1, false, 0));
  }
}
