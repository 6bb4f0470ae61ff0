package dev.tintype.imaging.vector;

import dev.tintype.imaging.format.InputType;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.geometry.Turn;
import dev.tintype.imaging.input.ImageFile;
import dev.tintype.imaging.input.VectorView;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/**
 * An SVG file's natural size and, if the file is small and plain, what bounds the work of drawing
 * it.
 */
record SvgOutline(double width, double height, Optional<VectorView.Load> load) {
  /** No more is read, so the root element must open within it. */
  private static final int HEAD = 128 << 10;

  private static final int MAX_SIDE = 1_000_000;
  private static final int MAX_PLAIN_DEPTH = 24;
  private static final int MAX_PLAIN_STYLES = 8 << 10;
  private static final Set<String> PAINTED =
      Set.of("svg", "g", "path", "rect", "circle", "ellipse", "line", "polyline", "polygon");

  /** These paint nothing themselves. The last are editors' notes. */
  private static final Set<String> INERT =
      Set.of(
          "defs",
          "linearGradient",
          "radialGradient",
          "stop",
          "clipPath",
          "style",
          "title",
          "desc",
          "metadata",
          "namedview",
          "RDF",
          "Work",
          "format",
          "type");

  /**
   * Dashes and variables multiply work, a filter may be a function, and an escape could hide any.
   */
  private static final Pattern COSTLY =
      Pattern.compile("(?i)dasharray(?!:none)|var\\(|filter|@import|\\\\");

  private static final Pattern LENGTH =
      Pattern.compile(
          "\\+?((?:\\d{1,20}(?:\\.\\d{0,30})?|\\.\\d{1,30})(?:[eE][-+]?\\d{1,3})?)([a-z]{2})?");
  private static final Map<String, Double> UNITS =
      Map.of(
          "px", 1.0, "pt", 96 / 72.0, "pc", 16.0, "in", 96.0, "cm", 96 / 2.54, "mm", 96 / 25.4,
          "em", 16.0, "ex", 8.0);

  static SvgOutline read(Path file) throws IOException, XMLStreamException {
    byte[] head;
    try (InputStream in = Files.newInputStream(file)) {
      head = in.readNBytes(HEAD);
    }
    XMLStreamReader xml =
        SvgXml.factory().createXMLStreamReader(SvgXml.text(new ByteArrayInputStream(head)));
    while (!xml.isStartElement()) {
      xml.next();
    }
    double width = pixels(xml.getAttributeValue(null, "width"));
    double height = pixels(xml.getAttributeValue(null, "height"));
    String[] box =
        Objects.toString(xml.getAttributeValue(null, "viewBox"), "").strip().split("[\\s,]+", -1);
    if (box.length == 4 && (width == 0 || height == 0)) {
      double across = pixels(box[2]);
      double down = pixels(box[3]);
      double scale = width > 0 ? width / across : height > 0 ? height / down : 1;
      width = across * scale;
      height = down * scale;
    }
    if (!(width > 0 && height > 0 && width <= MAX_SIDE && height <= MAX_SIDE)) {
      throw Vectors.undrawable(
          InputType.SVG,
          "it needs a width and height, or a viewBox, of at most " + MAX_SIDE + " pixels",
          null);
    }
    return new SvgOutline(width, height, head.length < HEAD ? load(xml) : Optional.empty());
  }

  Size size() {
    return Size.rounded(width, height);
  }

  ImageFile input(Path file) {
    return new ImageFile(
        file, InputType.SVG, size(), Turn.NONE, 1, true, 0, 1, VectorView.all(size(), load), 0);
  }

  /** Zero for a length that is missing or relative. */
  private static double pixels(@Nullable String text) {
    Matcher length = LENGTH.matcher(text == null ? "" : text.strip());
    return length.matches()
        ? Double.parseDouble(length.group(1))
            * UNITS.getOrDefault(Objects.toString(length.group(2), "px"), 0.0)
        : 0;
  }

  private static Optional<VectorView.Load> load(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    Deque<String> open = new ArrayDeque<>();
    String previous = "";
    int shapes = 0;
    int deepest = 0;
    int styles = 0;
    for (; xml.hasNext(); xml.next()) {
      if (xml.isStartElement()) {
        String name = xml.getLocalName();
        // Joining and cutting outlines takes more than linear time, so a clip may be one rectangle.
        boolean hardClip =
            open.contains("clipPath") && !(name.equals("rect") && previous.equals("clipPath"));
        if (hardClip || !(PAINTED.contains(name) || INERT.contains(name))) {
          return Optional.empty();
        }
        shapes += PAINTED.contains(name) ? 1 : 0;
        previous = name;
        open.push(name);
        deepest = Math.max(deepest, open.size());
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          text.append(' ')
              .append(xml.getAttributeLocalName(i))
              .append(':')
              .append(xml.getAttributeValue(i));
        }
      } else if (xml.isEndElement()) {
        open.pop();
      } else if (xml.isCharacters() && open.contains("style")) {
        styles += xml.getTextLength();
        text.append(xml.getText());
      } else if (xml.getEventType() == XMLStreamConstants.PROCESSING_INSTRUCTION) {
        return Optional.empty();
      }
      if (text.length() > HEAD || deepest > MAX_PLAIN_DEPTH || styles > MAX_PLAIN_STYLES) {
        return Optional.empty();
      }
    }
    int layers = text.indexOf("opacity") >= 0 || text.indexOf("clip-path") >= 0 ? deepest : 0;
    return COSTLY.matcher(text).find()
        ? Optional.empty()
        : Optional.of(new VectorView.Load(shapes, text.length(), layers));
  }
}
