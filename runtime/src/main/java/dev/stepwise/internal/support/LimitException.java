package dev.stepwise.internal.support;

/** A field was used by more threads than its implementation allows. */
public final class LimitException extends IllegalStateException {
  public LimitException(String message) {
    super(message);
  }
}
