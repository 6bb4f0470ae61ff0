package dev.tintype.generate.core;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tintype.base.params.Parameters;
import dev.tintype.base.problem.Problem;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A request as a generator sees it, whether it came over HTTP or from the command line. */
public final class GeneratorInput {
  private final String path;
  private final Parameters parameters;
  private final byte[] body;
  private final @Nullable String accept;
  private boolean variesByAccept;

  /**
   * @param path still percent-encoded
   * @param body empty for a GET
   */
  public GeneratorInput(String path, Parameters parameters, byte[] body, @Nullable String accept) {
    this.path = path;
    this.parameters = parameters;
    this.body = body;
    this.accept = accept;
  }

  public String path() {
    return path;
  }

  public Parameters parameters() {
    return parameters;
  }

  public byte[] body() {
    return body;
  }

  /** The parameter, or else the body as UTF-8 text. */
  public Optional<String> textOrBody(String name) {
    Optional<String> text = parameters.text(name);
    if (text.isPresent() && body.length > 0) {
      throw Problem.invalid(name, "Give " + name + " in the query or as the body, not both.");
    }
    if (body.length == 0) {
      return text;
    }
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(body)).toString());
    } catch (CharacterCodingException e) {
      throw Problem.invalid(name, "The body must be UTF-8 text.");
    }
  }

  /** The {@code Accept} header. Asking for it makes the response vary by it. */
  public @Nullable String accept() {
    variesByAccept = true;
    return accept;
  }

  public boolean variesByAccept() {
    return variesByAccept;
  }
}
