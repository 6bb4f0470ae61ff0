package dev.tintype.generate.chart.paint;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics;
import java.awt.GraphicsConfiguration;
import java.awt.Image;
import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.image.ImageObserver;
import java.awt.image.RenderedImage;
import java.awt.image.renderable.RenderableImage;
import org.apache.xmlgraphics.java2d.AbstractGraphics2D;
import org.apache.xmlgraphics.java2d.GraphicContext;
import org.jspecify.annotations.Nullable;

/** Passes filled and stroked shapes to an {@link SvgDocument}. It takes no strings or images. */
public final class SvgGraphics extends AbstractGraphics2D {
  private final SvgDocument document;

  public SvgGraphics(SvgDocument document) {
    super(true);
    this.document = document;
    gc = new GraphicContext();
  }

  private SvgGraphics(SvgGraphics parent) {
    super(parent);
    document = parent.document;
  }

  @Override
  public Graphics create() {
    return new SvgGraphics(this);
  }

  @Override
  public void fill(Shape shape) {
    write(shape, null);
  }

  @Override
  public void draw(Shape shape) {
    if (getStroke() instanceof BasicStroke stroke) {
      write(shape, stroke);
    } else {
      fill(getStroke().createStrokedShape(shape));
    }
  }

  private void write(Shape shape, @Nullable BasicStroke stroke) {
    if (getPaint() instanceof Color color && color.getAlpha() == 0) {
      return;
    }
    Shape clip = getClip();
    document.clip(clip == null ? null : getTransform().createTransformedShape(clip));
    double opacity = getComposite() instanceof AlphaComposite alpha ? alpha.getAlpha() : 1;
    document.path(shape, getTransform(), getPaint(), opacity, stroke);
  }

  @Override
  public void dispose() {
    // Nothing is held.
  }

  @Override
  public void drawString(String text, float x, float y) {
    throw onlyShapes();
  }

  @Override
  public FontMetrics getFontMetrics(Font font) {
    throw onlyShapes();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, ImageObserver observer) {
    throw onlyShapes();
  }

  @Override
  public boolean drawImage(Image image, int x, int y, int w, int h, ImageObserver observer) {
    throw onlyShapes();
  }

  @Override
  public void drawRenderedImage(RenderedImage image, AffineTransform transform) {
    throw onlyShapes();
  }

  @Override
  public void drawRenderableImage(RenderableImage image, AffineTransform transform) {
    throw onlyShapes();
  }

  @Override
  public GraphicsConfiguration getDeviceConfiguration() {
    throw onlyShapes();
  }

  @Override
  public void setXORMode(Color color) {
    throw onlyShapes();
  }

  @Override
  public void copyArea(int x, int y, int width, int height, int dx, int dy) {
    throw onlyShapes();
  }

  private static UnsupportedOperationException onlyShapes() {
    return new UnsupportedOperationException("A chart's SVG holds only shapes.");
  }
}
