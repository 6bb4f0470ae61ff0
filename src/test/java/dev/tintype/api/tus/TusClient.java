package dev.tintype.api.tus;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.RawHttp;
import dev.tintype.Reply;
import dev.tintype.TestService;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.stream.Stream;

/** Speaks tus to a service, one request at a time. */
record TusClient(TestService service) {
  static final String DATA = "application/offset+octet-stream";

  Reply send(String method, String path, byte[] body, String... headers) {
    return service.send(method, path, body, with(headers, "Tus-Resumable", "1.0.0"));
  }

  Reply tryCreate(long length, String... headers) {
    return send("POST", "/v1/uploads", null, with(headers, "Upload-Length", "" + length));
  }

  String create(long length, String... headers) {
    return tryCreate(length, headers).expect(201).header("Location");
  }

  String createDeferred(String... headers) {
    return send("POST", "/v1/uploads", null, with(headers, "Upload-Defer-Length", "1"))
        .expect(201)
        .header("Location");
  }

  /** A finished partial upload of this range. */
  String part(byte[] file, int from, int to, String... headers) {
    String part = create(to - from, with(headers, "Upload-Concat", "partial"));
    patch(part, Arrays.copyOfRange(file, from, to), 0, to - from).expect(204);
    return part;
  }

  Reply join(String urls, String... headers) {
    return send("POST", "/v1/uploads", null, with(headers, "Upload-Concat", "final;" + urls));
  }

  Reply patch(String upload, byte[] file, int from, int to, String... headers) {
    return send(
        "PATCH",
        upload,
        Arrays.copyOfRange(file, from, to),
        with(headers, "Content-Type", DATA, "Upload-Offset", "" + from));
  }

  /** Sends the head of a PATCH, and leaves the body to the caller. */
  RawHttp begin(String upload, int from, String... headers) throws IOException {
    return new RawHttp(service)
        .head(
            "PATCH " + upload,
            with(
                headers,
                "Tus-Resumable: 1.0.0",
                "Content-Type: " + DATA,
                "Upload-Offset: " + from));
  }

  Reply head(String upload) {
    return send("HEAD", upload, null);
  }

  int offset(String upload) {
    return Integer.parseInt(head(upload).expect(200).header("Upload-Offset"));
  }

  /** The stored bytes of the image that a reply names. */
  byte[] original(Reply reply) {
    return service
        .get("/v1/images/" + reply.header("Tintype-Image-Id") + "/original")
        .expect(200)
        .bytes();
  }

  static String base64(String text) {
    return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
  }

  static String checksum(String name, byte[] bytes) throws NoSuchAlgorithmException {
    byte[] digest = MessageDigest.getInstance(name.replace("sha", "SHA-")).digest(bytes);
    return name + " " + Base64.getEncoder().encodeToString(digest);
  }

  private static String[] with(String[] headers, String... more) {
    return Stream.concat(Stream.of(headers), Stream.of(more)).toArray(String[]::new);
  }
}
