package dev.tintype.api.spaces;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.tintype.Noise;
import dev.tintype.Reply;
import dev.tintype.TestPostgres;
import dev.tintype.TestService;
import dev.tintype.TestSpace;
import dev.tintype.imaging.TestImages;
import io.vertx.core.json.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Uploads by ticket, on two replicas. */
class TicketsTest {
  private static final byte[] RED = TestImages.png(TestImages.solid(60, 40, TestImages.RED));
  private static final String BYTES = "application/offset+octet-stream";

  private static TestService first;
  private static TestService second;
  private static TestSpace space;
  private static String[] backend;

  @BeforeAll
  static void start() {
    String[] settings = {
      TestSpace.SETTING,
      "TINTYPE_STORAGE=postgres",
      "TINTYPE_DATABASE_URL=" + TestPostgres.newDatabase()
    };
    first = TestService.start(settings);
    second = TestService.start(settings);
    space = TestSpace.create(first, "{}");
    backend = space.key();
  }

  @AfterAll
  static void stop() {
    first.close();
    second.close();
  }

  @Test
  void ticket_fixesWhoseTheImageIs_andARefusedFileOrARetryDoesNotSpendIt() {
    String ticket =
        space.ticket(
            "{\"owner\": \"u1\", \"tags\": [\"id\"], \"visibility\": \"private\", \"max_bytes\": 5000, \"types\": [\"image/png\"]}");
    String[] holder = TestSpace.bearer(ticket);
    first
        .post("/v1/images", TestImages.jpeg(TestImages.solid(8, 8, TestImages.RED)), holder)
        .expectProblem(415, "unsupported_type");
    first.post("/v1/images", Noise.png(60, 60), holder).expectProblem(413, "file_too_large");
    first.post("/v1/images", Arrays.copyOf(RED, 60), holder).expectProblem(422, "corrupt_image");
    first.post("/v1/images?url=http://127.0.0.1/", "", holder).expectProblem(403, "forbidden");
    first
        .post("/v1/images", RED, TestSpace.bearer(ticket, "Tintype-Space", "default"))
        .expectProblem(403, "forbidden");

    String url = "/v1/images?owner=u2&visibility=public&title=Mine";
    String[] once = TestSpace.bearer(ticket, "Idempotency-Key", "k");
    Reply stored = second.post(url, RED, once).expect(201);

    assertThat(stored.json().getMap())
        .containsEntry("space", space.name())
        .containsEntry("owner", "u1")
        .containsEntry("tags", List.of("id"))
        .containsEntry("visibility", "private")
        .containsEntry("title", "Mine");
    assertThat(stored.header("Tintype-Ignored")).isEqualTo("owner, visibility");
    assertThat(first.post(url, RED, once).expect(201).json()).isEqualTo(stored.json());
    first.post(url, RED, holder).expectProblem(401, "unauthorized");
    first
        .post(url, RED, TestSpace.bearer(ticket, "Idempotency-Key", "other"))
        .expectProblem(401, "unauthorized");
  }

  @Test
  void count_holdsAcrossReplicas_andIncludesUnfinishedUploads() {
    String ticket = space.ticket("{\"max_files\": 3}");
    String begun = begin(ticket).expect(201).header("Location");

    List<CompletableFuture<Reply>> replies =
        IntStream.range(0, 12)
            .mapToObj(
                i ->
                    (i % 2 == 0 ? first : second)
                        .sendAsync("POST", "/v1/images", RED, TestSpace.bearer(ticket)))
            .toList();

    assertThat(replies)
        .map(reply -> reply.join().status())
        .containsOnly(201, 401)
        .filteredOn(status -> status == 201)
        .hasSize(2);
    begin(ticket).expect(401);
    second
        .send(
            "PATCH",
            begun,
            Arrays.copyOf("not an image".getBytes(UTF_8), RED.length),
            patching(ticket, 0))
        .expect(415);
    begin(ticket).expect(201);
  }

  @Test
  void tusUpload_thatBeganInTime_isFinished_byItsTicketAlone() {
    String ticket = space.ticket("{\"owner\": \"late\", \"max_files\": 9, \"expires_in\": 4}");
    String upload = begin(ticket).expect(201).header("Location");
    first.send("PATCH", upload, Arrays.copyOf(RED, 50), patching(ticket, 0)).expect(204);
    byte[] rest = Arrays.copyOfRange(RED, 50, RED.length);
    first.send("PATCH", upload, rest, patching(space.ticket("{}"), 50)).expect(404);
    first
        .send(
            "PATCH",
            upload,
            rest,
            patching(TestSpace.create(first, "{}").newKey("write").getString("key"), 50))
        .expect(404);
    await().until(() -> first.post("/v1/images", "", TestSpace.bearer(ticket)).status() == 401);
    begin(ticket).expect(401);

    String id =
        second
            .send("PATCH", upload, rest, patching(ticket, 50))
            .expect(204)
            .header("Tintype-Image-Id");

    assertThat(first.get("/v1/images/" + id, backend).json().getString("owner")).isEqualTo("late");
    assertThat(first.get("/v1/images/" + id + "/original", backend).bytes()).isEqualTo(RED);
  }

  @Test
  void parts_areBoundedByTheTicket_andCountOnceWhenJoined() {
    TestSpace tight = TestSpace.create(first, "{\"max_bytes\": " + RED.length + "}");
    String ticket = tight.ticket("{\"max_bytes\": " + RED.length + "}");
    Function<byte[], Reply> part =
        bytes ->
            first.post(
                "/v1/uploads",
                bytes,
                tus(
                    ticket,
                    "Upload-Concat",
                    "partial",
                    "Upload-Length",
                    "" + bytes.length,
                    "Content-Type",
                    BYTES));
    String parts =
        Stream.of(Arrays.copyOf(RED, 50), Arrays.copyOfRange(RED, 50, RED.length))
            .map(bytes -> part.apply(bytes).expect(201).header("Location"))
            .collect(Collectors.joining(" ", "final;", ""));
    part.apply(new byte[1]).expect(401);

    first
        .post("/v1/uploads", "", tus(tight.ticket("{}"), "Upload-Concat", parts))
        .expectInvalid("Upload-Concat");
    String id =
        second
            .post("/v1/uploads", "", tus(ticket, "Upload-Concat", parts))
            .expect(201)
            .header("Tintype-Image-Id");

    assertThat(
            first
                .post("/v1/uploads", "", tus(ticket, "Upload-Concat", parts))
                .header("Tintype-Image-Id"))
        .isEqualTo(id);
    assertThat(tight.usage()).isEqualTo(JsonObject.of("images", 1, "bytes", RED.length));
  }

  @Test
  void deferredLength_cannotOutgrowTheTicketOrTheQuota() {
    String ticket = TestSpace.create(first, "{\"max_bytes\": 60}").ticket("{\"max_bytes\": 100}");
    String upload =
        first
            .post("/v1/uploads", "", tus(ticket, "Upload-Defer-Length", "1"))
            .expect(201)
            .header("Location");

    first
        .send("PATCH", upload, Arrays.copyOf(RED, 101), patching(ticket, 0))
        .expectProblem(413, "file_too_large");
    first
        .send("PATCH", upload, Arrays.copyOf(RED, 61), patching(ticket, 0))
        .expectProblem(403, "quota_exceeded");
    first.send("PATCH", upload, Arrays.copyOf(RED, 60), patching(ticket, 0)).expect(204);
  }

  private static Reply begin(String ticket) {
    return first.post("/v1/uploads", "", tus(ticket, "Upload-Length", "" + RED.length));
  }

  private static String[] patching(String token, int offset) {
    return tus(token, "Upload-Offset", "" + offset, "Content-Type", BYTES);
  }

  private static String[] tus(String token, String... more) {
    return TestSpace.bearer(
        token,
        Stream.concat(Stream.of("Tus-Resumable", "1.0.0"), Stream.of(more)).toArray(String[]::new));
  }
}
