package dev.tintype.images.input;

import dev.tintype.platform.work.Caller;

/** A caller for whom images are looked up. */
public interface Viewer extends Caller {
  /** On the command line, which has no stored images to hide. */
  Viewer LOCAL =
      new Viewer() {
        @Override
        public Sight sightIn(String space) {
          return Sight.ALL;
        }

        @Override
        public boolean isGone() {
          return false;
        }
      };

  /** Which of a space's images may be shown. */
  enum Sight {
    NONE,
    PUBLIC,
    ALL;

    public boolean shows(boolean isPrivate) {
      return this == ALL || (this == PUBLIC && !isPrivate);
    }
  }

  Sight sightIn(String space);
}
