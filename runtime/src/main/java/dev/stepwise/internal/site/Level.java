package dev.stepwise.internal.site;

/** How much is recorded. */
public enum Level {
  /** Operations and every step. */
  STEPS,
  /** Operations, each with the number of its steps. */
  OPERATIONS,
  /** Nothing. Annotated fields are still bound to their implementations. */
  OFF
}
