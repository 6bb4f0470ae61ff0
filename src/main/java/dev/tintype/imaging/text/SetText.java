package dev.tintype.imaging.text;

import java.awt.Shape;
import java.awt.font.TextAttribute;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.text.AttributedCharacterIterator;
import java.text.AttributedString;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Text that is ready to draw: outlines for one color, and the emoji between them. */
public record SetText(Shape letters, List<PlacedEmoji> emoji) {
  public static SetText of(Shape letters) {
    return new SetText(letters, List.of());
  }

  /**
   * @param styled from {@link Typeface#styleInColor}
   * @param start where in it the line begins
   */
  public static SetText of(TextLayout line, AttributedString styled, int start) {
    AttributedCharacterIterator text = styled.getIterator();
    List<PlacedEmoji> emoji = new ArrayList<>();
    for (int i = 0; i < line.getCharacterCount(); i++) {
      text.setIndex(start + i);
      if (text.getAttribute(TextAttribute.CHAR_REPLACEMENT) instanceof EmojiSlot slot) {
        double x = line.getLogicalHighlightShape(i, i + 1).getBounds2D().getX();
        emoji.add(new PlacedEmoji(slot.emoji(), AffineTransform.getTranslateInstance(x, 0)));
      }
    }
    return new SetText(line.getOutline(null), emoji);
  }

  public static SetText together(List<SetText> parts) {
    Path2D letters = new Path2D.Double();
    parts.forEach(part -> letters.append(part.letters(), false));
    return new SetText(letters, parts.stream().flatMap(part -> part.emoji().stream()).toList());
  }

  /** Of the ink. */
  public Rectangle2D bounds() {
    return Stream.concat(Stream.of(letters.getBounds2D()), emoji.stream().map(PlacedEmoji::ink))
        .filter(ink -> !ink.isEmpty())
        .reduce(Rectangle2D::createUnion)
        .orElseGet(Rectangle2D.Double::new);
  }

  public SetText transformed(AffineTransform transform) {
    return new SetText(
        transform.createTransformedShape(letters),
        emoji.stream().map(one -> one.transformed(transform)).toList());
  }
}
