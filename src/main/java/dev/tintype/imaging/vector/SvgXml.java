package dev.tintype.imaging.vector;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;

/** The XML parser for SVG. It opens nothing, and expands only a few entities of the file's own. */
final class SvgXml {
  static final int MAX_DEPTH = 100;

  private static final int MAX_DECLARATION = 256;
  private static final Pattern DECLARED =
      Pattern.compile("<\\?xml\\s[^>]*?encoding\\s*=\\s*[\"']([\\w.:-]+)");

  private SvgXml() {}

  /** Given bytes, the JDK's parser prints each badly encoded file's error on standard error. */
  static Reader text(InputStream file) throws IOException {
    InputStream in = new BufferedInputStream(file);
    in.mark(MAX_DECLARATION);
    String start = new String(in.readNBytes(MAX_DECLARATION), ISO_8859_1);
    in.reset();
    int mark = start.startsWith("\357\273\277") ? 3 : 0;
    in.skipNBytes(mark);
    return new InputStreamReader(
        in,
        charset(start.substring(mark))
            .newDecoder()
            .onUnmappableCharacter(CodingErrorAction.REPLACE));
  }

  private static Charset charset(String start) {
    if (start.startsWith("\376\377") || start.startsWith("\377\376") || start.startsWith("\0<")) {
      return StandardCharsets.UTF_16;
    }
    if (start.startsWith("<\0")) {
      return StandardCharsets.UTF_16LE;
    }
    Matcher declared = DECLARED.matcher(start);
    return declared.lookingAt() ? Charset.forName(declared.group(1)) : StandardCharsets.UTF_8;
  }

  static XMLInputFactory factory() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    factory.setProperty(XMLInputFactory.IS_COALESCING, true);
    factory.setProperty("http://java.sun.com/xml/stream/properties/ignore-external-dtd", true);
    factory.setXMLResolver((_, _, _, _) -> InputStream.nullInputStream());
    factory.setProperty("jdk.xml.entityExpansionLimit", 2500);
    factory.setProperty("jdk.xml.totalEntitySizeLimit", 500_000);
    factory.setProperty("jdk.xml.maxElementDepth", MAX_DEPTH);
    return factory;
  }
}
