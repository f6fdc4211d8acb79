package dev.stepwise.catalogue;

/** Lamport's register conditions, from the weakest to the strongest. */
public enum Consistency {
  /** A read that overlaps no write returns the last value written. */
  SAFE,
  /** A read returns the last value written, or the value of a write that it overlaps. */
  REGULAR,
  /** Linearizable. */
  ATOMIC
}
