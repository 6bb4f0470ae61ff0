package dev.tintype.api.syntax;

import dev.tintype.api.http.ProblemResponses;
import dev.tintype.api.routes.RenderAnswers;

/** What a reader of another service's URLs is built on. */
public record SyntaxParts(ImageFinder images, RenderAnswers answers, ProblemResponses problems) {}
