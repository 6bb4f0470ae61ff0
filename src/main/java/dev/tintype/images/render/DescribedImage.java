package dev.tintype.images.render;

import dev.tintype.base.problem.Problem;
import dev.tintype.images.facts.Analyser;
import dev.tintype.images.facts.FactStore;
import dev.tintype.images.facts.PageAnalyser;
import dev.tintype.images.input.CachePolicy;
import dev.tintype.images.input.ImageLocation;
import dev.tintype.images.input.ImageOpener;
import dev.tintype.images.input.Original;
import dev.tintype.images.input.PixelInput;
import dev.tintype.images.input.Viewer;
import dev.tintype.platform.work.Caller;
import io.vertx.core.Future;

/**
 * An image that has been found, with what planning needs to know of one of its pages.
 *
 * @param original the content's hash, and that page
 */
record DescribedImage(PixelInput pixels, Original original, CachePolicy caching) {
  static Future<DescribedImage> find(
      ImageLocation location, int page, FactStore facts, ImageOpener opener, Viewer caller) {
    return location
        .find(caller)
        .compose(
            found ->
                found
                    .pixels()
                    .describe(caller)
                    .compose(
                        first -> {
                          if (page > 1 && !first.info().type().hasPages()) {
                            throw Problem.invalid(
                                "page", "page must be 1, since only TIFF and PDF files have more.");
                          }
                          return page == 1 && first.info().isMeasured()
                              ? Future.succeededFuture(first)
                              : facts
                                  .find(
                                      new PageAnalyser(opener, page),
                                      found.pixels(),
                                      first.sha256(),
                                      caller)
                                  .map(info -> new Original(first.sha256(), info));
                        })
                    .map(
                        original -> new DescribedImage(found.pixels(), original, found.caching())));
  }

  <T> Future<T> fact(Analyser<T> analyser, FactStore facts, Caller caller) {
    return facts.find(analyser, pixels, original.sha256(), caller);
  }
}
