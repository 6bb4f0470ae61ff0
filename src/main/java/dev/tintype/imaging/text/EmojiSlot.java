package dev.tintype.imaging.text;

import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.font.GraphicAttribute;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;

/** The room of an emoji in a line. In a colored line it has no outline, and is painted later. */
final class EmojiSlot extends GraphicAttribute {
  /** The one character that stands for an emoji, so that no line breaks inside a sequence. */
  static final String PLACEHOLDER = "\uFFFC";

  private final Emoji emoji;
  private final boolean colored;

  EmojiSlot(Emoji emoji, boolean colored) {
    super(ROMAN_BASELINE);
    this.emoji = emoji;
    this.colored = colored;
  }

  Emoji emoji() {
    return emoji;
  }

  @Override
  public float getAscent() {
    return (float) -emoji.box().getY();
  }

  @Override
  public float getDescent() {
    return (float) emoji.box().getMaxY();
  }

  @Override
  public float getAdvance() {
    return (float) emoji.advance();
  }

  @Override
  public Shape getOutline(AffineTransform place) {
    return colored ? new Path2D.Float() : new Path2D.Float(emoji.stencil(), place);
  }

  @Override
  public void draw(Graphics2D graphics, float x, float y) {
    graphics.fill(getOutline(AffineTransform.getTranslateInstance(x, y)));
  }
}
