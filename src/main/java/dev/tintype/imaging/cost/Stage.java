package dev.tintype.imaging.cost;

import dev.tintype.platform.work.Allowance;
import java.util.Locale;

/** The parts of pixel work that a trace tells apart. Each lasts until the next begins. */
public enum Stage {
  /** With the resizing, which decoders do as they go. */
  DECODE,
  DRAW,
  ENCODE,
  /** Decoding and encoding in turn, as for the frames of an animation. */
  TRANSCODE,
  CHILD_PROCESS;

  private final String word = name().toLowerCase(Locale.ROOT).replace('_', ' ');

  public void begin(Allowance allowance) {
    allowance.enterStage(word);
  }
}
