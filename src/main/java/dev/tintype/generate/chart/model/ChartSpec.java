package dev.tintype.generate.chart.model;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.hash.Sha256;
import dev.tintype.base.params.Rgba;
import dev.tintype.generate.core.GeneratorSpec;
import dev.tintype.imaging.geometry.Size;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.HexFormat;
import java.util.List;

/**
 * @param size before {@code dpr}
 */
public record ChartSpec(
    Chart chart, Size size, double dpr, Rgba background, Duration ttl, List<String> ignored)
    implements GeneratorSpec {
  private static final ObjectMapper MAPPER = new ObjectMapper();

  @Override
  public void addTo(CanonicalForm form) {
    form.add("chart", digest()).add("size", size).add("dpr", dpr).add("background", background);
  }

  @Override
  public String label() {
    return String.join(" ", chart.title().lines());
  }

  @Override
  public boolean isCostly() {
    return true;
  }

  /** A hash of every value, in a form in which no text can pose as structure. */
  private String digest() {
    MessageDigest digest = Sha256.newDigest();
    try {
      MAPPER.writeValue(new DigestOutputStream(OutputStream.nullOutputStream(), digest), chart);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
