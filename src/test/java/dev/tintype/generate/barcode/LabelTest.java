package dev.tintype.generate.barcode;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.zxing.BarcodeFormat;
import dev.tintype.Commands;
import dev.tintype.Reply;
import dev.tintype.TestService;
import dev.tintype.base.params.UrlText;
import dev.tintype.imaging.TestImages;
import dev.tintype.imaging.geometry.Size;
import java.awt.image.BufferedImage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What printed labels need: GS1, the readable line, density and margins. */
class LabelTest {
  private final TestService service = TestService.shared();

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"code128,]C1", "datamatrix,]d2", "qr,]Q3"})
  void gs1_isMarked_andSeparatedOnlyAfterVariableLengths(String type, String identifier)
      throws Exception {
    String url = "/v1/barcode/" + type + "?gs1=true&data=";

    String read =
        BarcodeReader.second(
            service.get(url + "(01)09521234543213(10)Ab-1(17)301231(21)7").expect(200).bytes(),
            folder);

    assertThat(read)
        .contains(identifier)
        .matches(BarcodeReader.bytesLine("010952123454321310Ab-1\u001d17301231217"));
  }

  /** Read by ZXing, since zxing-cpp 1.4 drops what follows a doubled percent sign. */
  @Test
  void gs1_percentSignInQr_isNoSeparator() throws Exception {
    BufferedImage image = service.get("/v1/barcode/qr?gs1=true&data=(10)5%25A").image();

    assertThat(BarcodeReader.scan(image, BarcodeFormat.QR_CODE).getText()).isEqualTo("105%A");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(01)09521234543210|must be 3",
        "(01)0952123454321|14 digits",
        "(17)301331|YYMMDD",
        "(414)9521234543210|must be 3",
        "(100)A|no GS1",
        "0109521234543213|brackets",
        "(10)|1 to 90",
        "(10)a%20b|1 to 90"
      })
  void gs1_wrong_isExplained(String data, String cause) {
    assertThat(
            service
                .get("/v1/barcode/qr?gs1=1&data=" + data)
                .expectInvalid("data")
                .getString("detail"))
        .contains(cause);
  }

  @ParameterizedTest
  @CsvSource({
    "ean13,400638133393,4006381333931",
    "upca,03600029145,036000291452",
    "code128,Ab-12,Ab-12"
  })
  void showText_addsALineBelow_andStillScans(String type, String data, String whole)
      throws Exception {
    String url = "/v1/barcode/" + type + "?data=" + data;
    BufferedImage plain = service.get(url).image();
    BufferedImage labelled = service.get(url + "&show_text=true").image();
    int below = plain.getHeight() - (plain.getHeight() - 80) / 2;

    assertThat(TestImages.size(labelled))
        .isEqualTo(new Size(plain.getWidth(), plain.getHeight() + 22));
    assertThat(
            TestImages.difference(
                labelled.getSubimage(0, 0, plain.getWidth(), below),
                plain.getSubimage(0, 0, plain.getWidth(), below)))
        .isZero();
    assertThat(TestImages.brightness(labelled.getSubimage(0, below + 11, plain.getWidth(), 7)))
        .isBetween(150.0, 250.0);
    assertThat(BarcodeReader.second(service.get(url + "&show_text=true&rotate=90").bytes(), folder))
        .contains(whole);
  }

  @ParameterizedTest
  @ValueSource(strings = {"png", "jpeg"})
  void dpi_isInTheFile(String format) throws Exception {
    Path file =
        Files.write(
            folder.resolve("label." + format),
            service.get("/v1/barcode/pdf417?data=1&dpi=254&format=" + format).expect(200).bytes());

    assertThat(Commands.run("vipsheader", "-f", "xres", file.toString()).strip()).isEqualTo("10");
    assertThat(
            service.get("/v1/barcode/pdf417?data=1&dpi=254&format=gif").header("Tintype-Ignored"))
        .isEqualTo("dpi");
  }

  @Test
  void margins_areOnBothSides() {
    assertThat(
            TestImages.size(
                service
                    .get("/v1/barcode/pdf417?data=12345678&top_margin=20&left_margin=30")
                    .image()))
        .isEqualTo(new Size(546, 72));
  }

  @Test
  void quickChartQr_hasItsExactSizeAndColors() throws Exception {
    Reply reply = service.get("/qr?text=Caf%C3%A9+%E2%9C%93&dark=00f&light=ff0&ecLevel=H");

    assertThat(TestImages.size(reply.image())).isEqualTo(new Size(150, 150));
    assertThat(Arrays.stream(reply.image().getRGB(0, 0, 150, 150, null, 0, 150)).distinct())
        .containsExactlyInAnyOrder(TestImages.BLUE, TestImages.YELLOW);
    assertThat(BarcodeReader.second(reply.bytes(), folder))
        .matches(BarcodeReader.bytesLine(UrlText.asReceived("Café ✓")));
    service.get("/qr?text=a&size=20").expectInvalid("size");
  }
}
