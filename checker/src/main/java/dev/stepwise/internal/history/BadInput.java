package dev.stepwise.internal.history;

/** An input cannot be checked as given. The message names the cause for the user. */
public final class BadInput extends RuntimeException {
  public BadInput(String message) {
    super(message);
  }
}
