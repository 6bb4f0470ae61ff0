package dev.tintype.api.syntax;

import dev.tintype.api.http.ImageResponses;
import dev.tintype.api.http.ProblemResponses;
import dev.tintype.images.render.RenderService;

/** What a reader of another service's URLs is built on. */
public record SyntaxParts(
    ImageFinder sources,
    RenderService renders,
    ImageResponses responses,
    ProblemResponses problems) {}
