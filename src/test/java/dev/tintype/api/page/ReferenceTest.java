package dev.tintype.api.page;

import static dev.tintype.api.page.Examples.KEY;
import static dev.tintype.api.page.Examples.PICTURE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.tintype.NodeTools;
import dev.tintype.Reply;
import dev.tintype.TestFolders;
import dev.tintype.TestOrigin;
import dev.tintype.TestService;
import dev.tintype.api.http.Call;
import dev.tintype.api.http.Endpoint;
import dev.tintype.api.management.ManagementServer;
import dev.tintype.base.problem.ErrorCode;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpMethod;
import io.vertx.core.json.JsonObject;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** Holds the served OpenAPI file against the running service. */
class ReferenceTest {
  private static TestOrigin origin;
  private static TestService service;
  private static Examples examples;
  private static String served;
  private static JsonObject file;
  private static List<ApiOperation> operations;

  /** Collects the names of the parameters that handlers ask for. */
  private static final class NamesRead extends AppenderBase<ILoggingEvent>
      implements AutoCloseable {
    private final Logger logger = (Logger) LoggerFactory.getLogger(Call.class);
    private final Set<String> names = new ConcurrentSkipListSet<>();

    NamesRead() {
      start();
      logger.setLevel(Level.TRACE);
      logger.setAdditive(false);
      logger.addAppender(this);
    }

    @Override
    protected void append(ILoggingEvent event) {
      ((Collection<?>) event.getArgumentArray()[0]).forEach(name -> names.add(name.toString()));
    }

    @Override
    public void close() {
      logger.detachAppender(this);
      logger.setAdditive(true);
      logger.setLevel(null);
    }
  }

  @BeforeAll
  static void start() throws Exception {
    origin = new TestOrigin().serve("/photo.png", PICTURE);
    service =
        TestService.start(
            "TINTYPE_SOURCE_PHOTOS=" + origin.url("/"),
            "TINTYPE_FETCH_ALLOW=" + origin.url("/"),
            "TINTYPE_FETCH_NETWORKS=127.0.0.1",
            "TINTYPE_API_KEYS=key",
            "TINTYPE_SIGNING_KEYS=secret",
            "TINTYPE_ALLOWED_TYPES=image/png,application/pdf");
    examples = Examples.prepare(service, origin);
    byte[] yaml = service.get("/openapi.yaml").expect(200).bytes();
    served = Files.write(TestFolders.create().resolve("openapi.yaml"), yaml).toString();
    file = new JsonObject(NodeTools.run("openapi", "resolve.js", served));
    operations = ApiOperation.allOf(file);
  }

  @AfterAll
  static void stop() {
    service.close();
    origin.close();
  }

  @Test
  void file_passesTheLinter() throws Exception {
    assertThat(NodeTools.run("openapi", "lint.js", served)).contains("is valid");
  }

  @Test
  void routes_areThoseOfTheService() {
    List<String> real = new ArrayList<>();
    ManagementServer.paths().forEach(path -> real.add("GET " + path));
    for (Endpoint endpoint : service.endpoints()) {
      for (HttpMethod method : endpoint.methods()) {
        // The file says once that every GET answers HEAD.
        if (method.equals(HttpMethod.HEAD) && endpoint.methods().contains(HttpMethod.GET)) {
          continue;
        }
        String route = method + " " + endpoint.template();
        real.add(route.replace("/*", ""));
        if (route.endsWith("/*")) {
          real.add(route.replace("*", "{segments}"));
        }
      }
    }

    assertThat(
            operations.stream()
                .flatMap(
                    operation ->
                        operation.paths().stream().map(path -> operation.method() + " " + path)))
        .containsExactlyInAnyOrderElementsOf(real);
  }

  @Test
  void errorCodes_areThoseOfTheService() {
    JsonObject codes =
        file.getJsonObject("components").getJsonObject("schemas").getJsonObject("ErrorCode");

    assertThat(
            ApiOperation.objects(codes, "oneOf")
                .map(code -> code.getString("const") + ": " + code.getString("title")))
        .containsExactlyInAnyOrderElementsOf(
            Arrays.stream(ErrorCode.values())
                .map(code -> code.code() + ": " + code.status() + " " + code.code())
                .toList());
  }

  @Test
  void examples_succeed_readTheDescribedParameters_andAnswerAsDescribed() throws Exception {
    Conformance conformance = new Conformance();
    SoftAssertions softly = new SoftAssertions();
    for (ApiOperation operation : operations) {
      List<String> variations = examples.variations(operation);
      List<String> urls =
          operation.paths().stream().map(path -> examples.url(operation, path)).toList();
      try (NamesRead read = new NamesRead()) {
        List<String> requests = new ArrayList<>(urls);
        variations.forEach(pair -> requests.add(urls.getFirst() + "&" + pair));
        for (String url : requests) {
          Reply reply = conformance.add(operation, examples.send(operation, url, KEY));
          softly
              .assertThat(reply.status())
              .as(() -> operation.method() + " " + url + ": " + reply.text())
              .isBetween(200, 299);
        }
        if (opensToSignature(operation, urls.getFirst(), conformance)) {
          read.names.add("sig");
        }
        if (operation.isManagement()) {
          // This port traces nothing, so it shows what it reads by refusing a wrong value.
          for (String name : operation.queryNames()) {
            conformance
                .add(operation, service.management(operation.path() + "?" + name + "=wrong"))
                .expect(400);
            read.names.add(name);
          }
        }
        softly
            .assertThat(read.names)
            .as("the parameters that %s reads", operation)
            .containsExactlyInAnyOrderElementsOf(operation.queryNames());
      }
    }
    softly.assertThat(conformance.violations()).isEmpty();
    softly.assertAll();
  }

  @Test
  void otherOutcomes_answerAsDescribed() throws Exception {
    Conformance conformance = new Conformance();
    byte[] junk = "not an image".getBytes(UTF_8);
    ApiOperation upload = operation("POST /v1/images");
    conformance.add(upload, postForm(PICTURE, PICTURE)).expect(201);
    conformance.add(upload, postForm(PICTURE, junk)).expect(207);
    conformance.add(upload, postForm(junk)).expect(415);
    conformance.add(upload, service.post("/v1/images", "%PDF-1.7\n%%EOF\n", KEY)).expect(201);
    conformance
        .add(operation("GET /v1/images"), service.get("/v1/images?limit=0", KEY))
        .expect(400);

    ApiOperation download = operation("GET /v1/images/{id}/original");
    String url = examples.url(download, download.path());
    String etag = service.get(url, KEY).header("ETag");
    conformance.add(download, service.get(url, KEY[0], KEY[1], "Range", "bytes=0-9")).expect(206);
    conformance
        .add(download, service.get(url, KEY[0], KEY[1], "Range", "bytes=99999-"))
        .expect(416);
    conformance.add(download, service.get(url, KEY[0], KEY[1], "If-None-Match", etag)).expect(304);

    String id = service.post("/v1/captchas", "{\"text\":\"K3WTPA\"}", KEY).json().getString("id");
    ApiOperation verify = operation("POST /v1/captchas/{id}/verify");
    for (boolean success : List.of(true, false)) {
      Reply reply =
          conformance.add(verify, examples.send(verify, verify.path().replace("{id}", id), KEY));
      assertThat(reply.json().getBoolean("success")).isEqualTo(success);
    }

    assertThat(conformance.violations()).isEmpty();
  }

  @Test
  void schemaCheck_findsABodyOfAnotherShape() throws Exception {
    Conformance conformance = new Conformance();
    conformance.add(operation("GET /v1/images"), service.get(service.upload(PICTURE, KEY), KEY));

    assertThat(conformance.violations()).singleElement().asString().contains("required property");
  }

  @Test
  void viewer_loadsOnlyItsOwnFiles() {
    Reply page = service.get("/docs").expect(200);

    assertThat(page.header("Content-Security-Policy"))
        .startsWith("default-src 'none'")
        .doesNotContain("unsafe", "http");
    assertThat(Pattern.compile("(?:src|href)=\"(?!data:)([^\"]+)").matcher(page.text()).results())
        .hasSize(4)
        .allSatisfy(
            link -> assertThat(service.get(link.group(1)).expect(200).bytes()).isNotEmpty());
    service.get("/docs/index.html").expectProblem(404, "not_found");
  }

  private static boolean opensToSignature(
      ApiOperation operation, String url, Conformance conformance) throws Exception {
    int unsigned = conformance.add(operation, examples.send(operation, url)).status();
    return unsigned >= 400 && examples.send(operation, Examples.signed(url)).status() < 400;
  }

  private static ApiOperation operation(String route) {
    return operations.stream()
        .filter(operation -> operation.toString().equals(route))
        .findFirst()
        .orElseThrow();
  }

  private static Reply postForm(byte[]... files) {
    Buffer form = Buffer.buffer();
    for (byte[] content : files) {
      form.appendString(
              "--edge\r\nContent-Disposition: form-data; name=file; filename=a.png\r\n\r\n")
          .appendBytes(content)
          .appendString("\r\n");
    }
    byte[] body = form.appendString("--edge--\r\n").getBytes();
    return service.post(
        "/v1/images", body, KEY[0], KEY[1], "Content-Type", "multipart/form-data; boundary=edge");
  }
}
