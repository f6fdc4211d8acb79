package dev.stepwise.catalogue;

/** The values that a register can hold, from the fewest to the most. */
public enum Range {
  /** Booleans. For consensus, the numbers 0 and 1. */
  BIT,
  /** Booleans, enum constants, and whole numbers from 0 up to a limit. */
  SMALL,
  /** Any. */
  ANY
}
