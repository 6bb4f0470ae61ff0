package dev.tintype.imaging.animation;

import java.util.OptionalInt;

/** Draws an animation's frames in turn on one canvas. */
public interface Player {
  /** Draws the next frame and gives its delay in milliseconds. Empty if the file is irregular. */
  OptionalInt advance();

  /** ARGB pixels, in an array that the next frame reuses. */
  int[] canvas();

  /** How often the animation plays; 0 is for ever. */
  int plays();

  /** The palette that all frames share, or no colors. */
  int[] sharedColors();
}
