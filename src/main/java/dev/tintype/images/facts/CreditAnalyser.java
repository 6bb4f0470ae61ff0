package dev.tintype.images.facts;

import dev.tintype.imaging.credits.CreditReader;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.platform.disk.Disk;
import dev.tintype.platform.work.Allowance;
import java.io.IOException;
import java.time.Duration;

/** Reads the creator and copyright as an XMP packet, which is empty if there are none. */
public final class CreditAnalyser implements Analyser<String> {
  private static final Kind<String> KIND = new Kind<>("credits", 1, "probe", String.class);
  private static final Duration SCANNING_A_BYTE = Duration.ofNanos(2);

  @Override
  public Kind<String> kind() {
    return KIND;
  }

  @Override
  public String analyse(ImageFile opened, Allowance allowance) {
    allowance.expect(SCANNING_A_BYTE.multipliedBy(opened.file().toFile().length()));
    try {
      return CreditReader.read(opened.file()).xmp();
    } catch (IOException e) {
      throw Disk.explain(e);
    }
  }
}
