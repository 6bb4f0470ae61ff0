package dev.tintype.imaging.text;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tintype.ServiceProcess;
import dev.tintype.TestFolders;
import dev.tintype.TestPostgres;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class FontFileTest {
  @Test
  @EnabledOnOs(OS.LINUX)
  void killedService_leavesNoTemporaryFile() throws Exception {
    Path temporary = TestFolders.create();
    try (ServiceProcess service =
        ServiceProcess.start(
            "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase(),
            "JAVA_TOOL_OPTIONS=-Djava.io.tmpdir=" + temporary)) {
      service.get("/v1/avatar?name=Jo").expect(200);
      service.get("/v1/avatar?name=Jo&bold=true").expect(200);

      service.process().destroyForcibly().waitFor();
    }

    assertThat(TestFolders.files(temporary)).isEmpty();
  }
}
