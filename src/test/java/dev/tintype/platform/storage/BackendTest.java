package dev.tintype.platform.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tintype.TestService;
import dev.tintype.base.settings.Environment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BackendTest {
  @ParameterizedTest
  @CsvSource({"s3://photos,''", "s3://photos/,''", "s3://photos/a,a/", "S3://photos/A/b.c/,A/b.c/"})
  void read_location_givesBucketAndPrefix(String location, String prefix) {
    assertThat(read("TINTYPE_STORAGE=" + location))
        .isEqualTo(new S3Settings("photos", prefix, null, null, null, false, true));
  }

  @Test
  void read_customEndpoint_usesPathStyleUnlessToldNotTo() {
    String endpoint = "AWS_ENDPOINT_URL=http://127.0.0.1:9000";
    assertThat(read("TINTYPE_STORAGE=s3://photos", endpoint).pathStyle()).isTrue();
    assertThat(
            read("TINTYPE_STORAGE=s3://photos", endpoint, "TINTYPE_S3_PATH_STYLE=false")
                .pathStyle())
        .isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "TINTYPE_STORAGE=s3://,TINTYPE_STORAGE",
    "TINTYPE_STORAGE=s3://photos/../a,TINTYPE_STORAGE",
    "TINTYPE_STORAGE=s3://me:hunter2@photos,TINTYPE_STORAGE",
    "AWS_ENDPOINT_URL=localhost:9000,AWS_ENDPOINT_URL",
    "AWS_SECRET_ACCESS_KEY=hunter2,AWS_ACCESS_KEY_ID",
    "TINTYPE_S3_PATH_STYLE=maybe,TINTYPE_S3_PATH_STYLE"
  })
  void read_badValue_namesTheSettingAndNoSecret(String setting, String name) {
    assertThatThrownBy(() -> read("TINTYPE_STORAGE=s3://photos", setting))
        .hasMessageStartingWith(name + ": ")
        .hasMessageNotContaining("hunter2");
  }

  private static S3Settings read(String... settings) {
    return (S3Settings) Backend.read(new Environment(TestService.environment(settings)));
  }
}
