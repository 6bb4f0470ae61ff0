package dev.tintype.images.transfer;

/** What became of one original. */
public sealed interface TransferOutcome {
  record Copied(long bytes) implements TransferOutcome {}

  /** The destination had it already. */
  record Present() implements TransferOutcome {}

  /** Its image was deleted meanwhile, or its upload has not stored it yet. */
  record NotNeeded() implements TransferOutcome {}

  record Failed(String reason) implements TransferOutcome {}
}
