package dev.tintype.imaging.credits;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.Fuzzing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Fuzzes the search for credits in XMP, IPTC and EXIF. */
public final class CreditsFuzzer {
  private CreditsFuzzer() {}

  public static Fuzzing.Start start() {
    String xmp = new Credits(List.of("Studio <A>", "B & C"), "CC BY 4.0").xmp();
    String iptc = "8BIM\4\4\0\0\0\0\0\22\34\2P\0\4Caf\351\34\2t\0\4Free\0";
    String little =
        "II*\0\10\0\0\0\2\0;\1\2\0\3\0\0\0Me\0\0\230\202\2\0\6\0\0\0&\0\0\0\0\0\0\0Right\0";
    String big = "MM\0*\0\0\0\10\0\1\1;\0\2\0\0\0\7\0\0\0\32\0\0\0\0Studio\0";
    return new Fuzzing.Start(
        Stream.of(xmp, iptc, little, big, little + iptc + xmp).map(Fuzzing::bytes).toList(),
        Fuzzing.words(
            """
            <rdf:RDF> </rdf:RDF> <dc:creator> </dc:creator> <dc:rights> </dc:rights> <![CDATA[ ]]>
            <!-- --> <?x ?> <!DOCTYPE &amp; &#x1F600; &#xD800; &#13; \357\277\276 \342\200\250
            \177\377\377\377 \377\377\377\377
            """));
  }

  public static void fuzzerTestOneInput(byte[] input) throws IOException {
    Credits credits = read(input);
    Fuzzing.require(
        (credits.creators() + credits.rights()).chars().noneMatch(Character::isISOControl),
        "credits hold a control character",
        credits);
    Fuzzing.require(
        read(credits.xmp().getBytes(UTF_8)).equals(credits), "credits change as XMP", credits);
  }

  private static Credits read(byte[] bytes) throws IOException {
    Path file = Files.createTempFile("fuzz", null);
    try {
      return CreditReader.read(Files.write(file, bytes));
    } finally {
      Files.delete(file);
    }
  }
}
