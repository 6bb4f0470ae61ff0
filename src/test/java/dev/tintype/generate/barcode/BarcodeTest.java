package dev.tintype.generate.barcode;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.Ink;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class BarcodeTest {
  private final TestService service = TestService.shared();
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Symbology.class)
  void anyData_isReadBackByBothDecoders(Symbology type) throws Exception {
    Random random = new Random(4);
    for (int round = 0; round < 40; round++) {
      String alphabet =
          switch (type) {
            case EAN13, UPCA -> "0123456789";
            case CODE39 -> BarcodeReader.range('A', 'Z') + "0123456789 -.$/+%";
            case CODE128 -> round % 2 == 0 ? BarcodeReader.range(0, 127) : "0123456789A";
            default ->
                List.of(BarcodeReader.range(0, 255), "0123456789", "ABC 12*>ab").get(round % 3);
          };
      boolean article = type == Symbology.EAN13 || type == Symbology.UPCA;
      int length = article ? type.maxLength - 1 : random.nextInt(2, type.linear ? 40 : 200);
      String data = BarcodeReader.random(random, alphabet, length);
      Reply reply = service.post(route(type), data.getBytes(ISO_8859_1));
      String read = BarcodeReader.scan(reply.image(), type.format).getText();
      assertThat(article ? read.substring(0, length) : read).isEqualTo(data);
      // An EAN-13 that starts with 0 is a UPC-A, and zxing-cpp drops the 0.
      if (round < 8 && !(type == Symbology.EAN13 && data.startsWith("0"))) {
        Reply turned =
            service.post(route(type) + "rotate=" + round % 4 * 90, data.getBytes(ISO_8859_1));
        assertThat(BarcodeReader.second(turned.bytes(), folder))
            .matches(BarcodeReader.bytesLine(read));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "QR, Grüße",
    "QR, 世界 😀",
    "AZTEC, Grüße",
    "AZTEC, 世界 😀",
    "DATAMATRIX, Grüße",
    "DATAMATRIX, Привет é 世界 😀"
  })
  void text_beyondAscii_isReadBack(Symbology type, String text) throws Exception {
    Reply reply = service.get(route(type) + "data=" + UrlText.encode(text));
    assertThat(BarcodeReader.scan(reply.image(), type.format).getText()).isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource({"QR, 16", "DATAMATRIX, 8", "CODE128, 20", "CODE39, 20", "EAN13, 22", "UPCA, 18"})
  void quietZone_isTheTypesOwn(Symbology type, int pixels) {
    BufferedImage image = service.get(route(type) + "data=036000291452").image();
    assertThat(Ink.bounds(image))
        .isEqualTo(
            new Rectangle(
                pixels, pixels, image.getWidth() - 2 * pixels, image.getHeight() - 2 * pixels));
  }

  @ParameterizedTest
  @CsvSource({
    "ean13?data=4006381333932, must be 1",
    "upca?data=123, 11 digits",
    "code39?data=abc, code128",
    "code128?data=%C3%B1, ASCII",
    "qr?data=a&ec_level=7, 0 to 3"
  })
  void badData_saysWhatToChange(String request, String hint) {
    Reply reply = service.get("/v1/barcode/" + request);
    assertThat(reply.expectProblem(400, "invalid_parameter").getString("detail")).contains(hint);
  }

  @ParameterizedTest
  @ValueSource(strings = {"qr", "aztec", "datamatrix", "code128", "code39"})
  void tooMuchData_isRefused(String type) {
    byte[] data =
        (type.startsWith("code") ? "A".repeat(81) : "é".repeat(3000)).getBytes(ISO_8859_1);
    service.post("/v1/barcode/" + type, data).expectProblem(422, "data_too_long");
  }

  @Test
  void rotation_by90_readsBottomToTop() {
    String url = "/v1/barcode/pdf417?data=12345678&rotate=";
    BufferedImage flat = service.get(url + 0).image();
    int width = flat.getWidth();
    int height = flat.getHeight();
    assertThat(TestImages.size(flat)).isEqualTo(new Size(239 * 2 + 8, 3 * 8 + 8));
    BufferedImage up = TestImages.paint(height, width, (x, y) -> flat.getRGB(width - 1 - y, x));
    BufferedImage down = TestImages.paint(height, width, (x, y) -> flat.getRGB(y, height - 1 - x));
    assertThat(TestImages.difference(service.get(url + 90).image(), up)).isZero();
    assertThat(TestImages.difference(service.get(url + 270).image(), down)).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 90})
  void svgAndPng_haveTheSameWholePixels(int angle) {
    String url =
        "/v1/barcode/pdf417?data=abc&bar_width=3&bar_height=7&quiet_zone=5&top_margin=11"
            + "&left_margin=20&color=00f&bg=ff0&rotate="
            + angle;
    BufferedImage png = service.get(url).image();
    String svg = service.get(url + "&format=svg").text();
    assertThat(svg).contains("crispEdges", "#0000ff", "#ffff00", "d=\"M25 16h");
    List<Rectangle> bars =
        Pattern.compile("M(\\d+) (\\d+)h(\\d+)v(\\d+)")
            .matcher(svg)
            .results()
            .map(
                bar ->
                    IntStream.rangeClosed(1, 4).map(i -> Integer.parseInt(bar.group(i))).toArray())
            .map(bar -> new Rectangle(bar[0], bar[1], bar[2], bar[3]))
            .toList();
    BufferedImage drawn =
        TestImages.paint(
            png.getWidth(),
            png.getHeight(),
            (x, y) ->
                bars.stream().anyMatch(bar -> bar.contains(x, y))
                    ? TestImages.BLUE
                    : TestImages.YELLOW);
    assertThat(TestImages.difference(png, drawn)).isZero();
  }

  @Test
  void dataMatrix_ofUtf8AtAnyLength_isReadBackByBothDecoders() throws Exception {
    for (int length : new int[] {3, 4, 20, 249, 250, 251, 500, 1299}) {
      String text = "世" + "-A.?".repeat(length).substring(0, length - 3);
      Reply reply = service.get(route(Symbology.DATAMATRIX) + "data=" + UrlText.encode(text));
      assertThat(BarcodeReader.scan(reply.image(), Symbology.DATAMATRIX.format).getText())
          .isEqualTo(text);
      assertThat(BarcodeReader.second(reply.bytes(), folder))
          .matches(BarcodeReader.bytesLine(new String(text.getBytes(UTF_8), ISO_8859_1)));
    }
  }

  @Test
  void dataMatrix_pastTheLargestReadableSize_isRefused() {
    service.post(route(Symbology.DATAMATRIX), "a!".repeat(700)).expectProblem(422, "data_too_long");
  }

  private static String route(Symbology type) {
    return "/v1/barcode/" + type.keyword() + "?";
  }
}
