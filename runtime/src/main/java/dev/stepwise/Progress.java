package dev.stepwise;

/** The progress classes, from the weakest to the strongest. */
public enum Progress {
  /** No claim: the operation may wait for another thread. */
  BLOCKING,
  /** The operation finishes if its thread runs alone for long enough. */
  OBSTRUCTION_FREE,
  /** While operations take steps, some operation finishes. */
  LOCK_FREE,
  /** The operation finishes in a finite number of its own steps. */
  WAIT_FREE
}
