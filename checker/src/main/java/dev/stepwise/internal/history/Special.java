package dev.stepwise.internal.history;

/** Recorded results that are no values. */
public enum Special {
  /** The method returns nothing. */
  VOID,
  /** The object that was called. */
  THIS
}
