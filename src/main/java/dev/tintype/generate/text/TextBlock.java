package dev.tintype.generate.text;

import dev.tintype.imaging.geometry.Size;
import dev.tintype.imaging.text.SetText;
import dev.tintype.imaging.text.Typeface;
import java.awt.font.LineBreakMeasurer;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.text.AttributedString;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Wraps text, sizes it and places it in its image. Lengths are at the typeface's own size. */
final class TextBlock {
  private static final double MARGIN = 0.08;
  private static final double LINE_HEIGHT = 1.25 * Typeface.EM;

  /** Below this many pixels, breaking inside a word reads better than shrinking on. */
  private static final double SMALLEST_FOR_WHOLE_WORDS = 11;

  private static final int FITTING_STEPS = 9;

  /** Thai has no spaces, and only this locale's rules know its words. They suit all other text. */
  private static final Locale BREAKING_RULES = Locale.of("th");

  /** A blank line has no measurer. */
  private record Paragraph(
      @Nullable LineBreakMeasurer measurer, AttributedString styled, int length) {}

  /** The part of a paragraph from {@code start}. */
  private record Line(TextLayout layout, AttributedString styled, int start) {}

  private final TextSpec spec;
  private final List<Paragraph> paragraphs;
  private final Rectangle2D room;

  private TextBlock(TextSpec spec) {
    this.spec = spec;
    this.paragraphs = spec.text().lines().map(line -> paragraph(line.strip())).toList();
    Size size = spec.size();
    double margin = MARGIN * Math.min(size.width(), size.height());
    margin = Math.min(Math.max(1, margin), Math.min(size.width(), size.height()) / 3.0);
    this.room =
        new Rectangle2D.Double(
            margin, margin, size.width() - 2 * margin, size.height() - 2 * margin);
  }

  /** In the image's pixels. */
  static SetText set(TextSpec spec) {
    TextBlock block = new TextBlock(spec);
    return spec.fontSize() > 0 ? block.atGivenSize() : block.fitted();
  }

  private Paragraph paragraph(String line) {
    if (line.isEmpty()) {
      return new Paragraph(null, new AttributedString(""), 0);
    }
    AttributedString styled = spec.typeface().styleInColor(line);
    return new Paragraph(
        new LineBreakMeasurer(
            styled.getIterator(), BreakIterator.getLineInstance(BREAKING_RULES), Typeface.CONTEXT),
        styled,
        styled.getIterator().getEndIndex());
  }

  private SetText atGivenSize() {
    double scale = spec.fontSize() / (double) Typeface.EM;
    return place(ink(wrap(scale, true).orElseThrow()), scale);
  }

  private SetText fitted() {
    // A short text should look like a label, not fill the picture.
    Size size = spec.size();
    double largest = Math.min(size.height() * 0.5, size.longSide() / 7.0) / Typeface.EM;
    double scale = largestThatFits(largest, false);
    boolean breakWords = scale < Math.min(largest, SMALLEST_FOR_WHOLE_WORDS / Typeface.EM);
    if (breakWords) {
      scale = largestThatFits(Math.min(largest, 2 * SMALLEST_FOR_WHOLE_WORDS / Typeface.EM), true);
    }
    scale = Math.max(scale, largest / (1 << FITTING_STEPS));
    SetText ink = ink(wrap(scale, true).orElseThrow());
    // Stacked accents and swashes reach beyond their line.
    Rectangle2D bounds = ink.bounds();
    double limit =
        Math.min(room.getWidth() / bounds.getWidth(), room.getHeight() / bounds.getHeight());
    return place(ink, Math.min(scale, limit));
  }

  private double largestThatFits(double largest, boolean breakWords) {
    if (fits(largest, breakWords)) {
      return largest;
    }
    double low = 0;
    double high = largest;
    for (int step = 0; step < FITTING_STEPS; step++) {
      double middle = (low + high) / 2;
      if (fits(middle, breakWords)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private boolean fits(double scale, boolean breakWords) {
    return wrap(scale, breakWords)
        .filter(lines -> lines.size() * LINE_HEIGHT * scale <= room.getHeight())
        .isPresent();
  }

  /** Nothing if a word is too long and may not be broken. */
  private Optional<List<Optional<Line>>> wrap(double scale, boolean breakWords) {
    float width = (float) (room.getWidth() / scale);
    List<Optional<Line>> lines = new ArrayList<>();
    for (Paragraph paragraph : paragraphs) {
      LineBreakMeasurer measurer = paragraph.measurer();
      if (measurer == null) {
        lines.add(Optional.empty());
        continue;
      }
      measurer.setPosition(0);
      while (measurer.getPosition() < paragraph.length()) {
        int start = measurer.getPosition();
        TextLayout line = measurer.nextLayout(width, paragraph.length(), !breakWords);
        if (line == null) {
          return Optional.empty();
        }
        lines.add(Optional.of(new Line(line, paragraph.styled(), start)));
      }
    }
    return Optional.of(lines);
  }

  /** The lines under each other, aligned by their ink on x = 0. */
  private SetText ink(List<Optional<Line>> lines) {
    List<SetText> ink = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      if (lines.get(i).isPresent()) {
        Line line = lines.get(i).get();
        SetText set = SetText.of(line.layout(), line.styled(), line.start());
        Rectangle2D bounds = set.bounds();
        double x = -bounds.getX() - bounds.getWidth() * spec.align().lead;
        ink.add(set.transformed(AffineTransform.getTranslateInstance(x, i * LINE_HEIGHT)));
      }
    }
    return SetText.together(ink);
  }

  private SetText place(SetText ink, double scale) {
    AffineTransform transform =
        AffineTransform.getTranslateInstance(
            room.getX() + room.getWidth() * spec.align().lead, room.getCenterY());
    transform.scale(scale, scale);
    transform.translate(0, -ink.bounds().getCenterY());
    return ink.transformed(transform);
  }
}
