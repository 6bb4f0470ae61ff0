package dev.tintype.generate.barcode;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.zxing.EncodeHintType;
import com.google.zxing.WriterException;
import com.google.zxing.qrcode.decoder.ErrorCorrectionLevel;
import com.google.zxing.qrcode.encoder.ByteMatrix;
import com.google.zxing.qrcode.encoder.Encoder;
import dev.tintype.base.hash.CanonicalForm;
import dev.tintype.base.params.Parameters;
import dev.tintype.base.params.Rgba;
import dev.tintype.base.problem.ErrorCode;
import dev.tintype.base.problem.Problem;
import dev.tintype.generate.core.Drawing;
import dev.tintype.generate.core.Generator;
import dev.tintype.generate.core.GeneratorInput;
import dev.tintype.generate.core.GeneratorOutput;
import dev.tintype.generate.core.GeneratorSpec;
import dev.tintype.imaging.geometry.Size;
import dev.tintype.platform.cache.Rendered;
import dev.tintype.platform.work.Allowance;
import java.awt.Rectangle;
import java.awt.geom.Path2D;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** QuickChart's {@code /qr}, whose image has exactly the size that was asked for. */
final class QuickChartQr implements Generator<QuickChartQr.Request> {
  private static final int MAX_MARGIN = 100;

  record Request(
      String text, int size, int margin, Rgba dark, Rgba light, ErrorCorrectionLevel level)
      implements GeneratorSpec {
    @Override
    public void addTo(CanonicalForm form) {
      form.add("text", text)
          .add("size", size)
          .add("margin", margin)
          .add("dark", dark)
          .add("light", light)
          .add("level", level);
    }

    @Override
    public String label() {
      return text;
    }
  }

  private final int maxSide;

  QuickChartQr(int maxSide) {
    this.maxSide = maxSide;
  }

  @Override
  public String kind() {
    return "quickchart_qr";
  }

  @Override
  public List<String> paths() {
    return List.of("/qr");
  }

  @Override
  public boolean drawsSvg() {
    return true;
  }

  @Override
  public Request read(GeneratorInput input) {
    Parameters parameters = input.parameters();
    return new Request(
        input
            .textOrBody("text")
            .orElseThrow(() -> Problem.invalid("text", "text must hold what the code says.")),
        parameters.integer("size", 1, maxSide).orElse(150),
        parameters.integer("margin", 0, MAX_MARGIN).orElse(4),
        parameters.color("dark").orElse(Rgba.BLACK),
        parameters.color("light").orElse(Rgba.WHITE),
        parameters.keyword("eclevel", ErrorCorrectionLevel.class).orElse(ErrorCorrectionLevel.M));
  }

  @Override
  public Rendered render(Request request, GeneratorOutput output, Allowance allowance) {
    ByteMatrix modules = modules(request);
    int count = modules.getWidth() + 2 * request.margin();
    if (request.size() < count) {
      throw Problem.invalid(
          "size",
          "size must be at least "
              + count
              + " for this text and margin, or the code cannot be read.");
    }
    // Edges fall on whole pixels, so modules differ by at most one and stay sharp.
    IntUnaryOperator edge = module -> (module + request.margin()) * request.size() / count;
    Path2D dark = new Path2D.Float();
    for (int y = 0; y < modules.getHeight(); y++) {
      for (int x = 0; x < modules.getWidth(); x++) {
        if (modules.get(x, y) == 1) {
          int left = edge.applyAsInt(x);
          int top = edge.applyAsInt(y);
          dark.append(
              new Rectangle(left, top, edge.applyAsInt(x + 1) - left, edge.applyAsInt(y + 1) - top),
              false);
        }
      }
    }
    Size size = new Size(request.size(), request.size());
    Drawing drawing =
        new Drawing(
            size,
            List.of(
                new Drawing.Fill(Drawing.whole(size), request.light()),
                new Drawing.Fill(dark, request.dark())));
    return output.of(drawing, drawing.expectPainting(output, allowance));
  }

  private static ByteMatrix modules(Request request) {
    boolean ascii = US_ASCII.newEncoder().canEncode(request.text());
    try {
      return Encoder.encode(
              request.text(),
              request.level(),
              ascii ? Map.of() : Map.of(EncodeHintType.CHARACTER_SET, UTF_8.name()))
          .getMatrix();
    } catch (WriterException tooLong) {
      throw Problem.about(
          "text",
          ErrorCode.DATA_TOO_LONG,
          "The text does not fit one QR code. Shorten it, or lower ecLevel.");
    }
  }
}
