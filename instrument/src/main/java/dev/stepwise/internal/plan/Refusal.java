package dev.stepwise.internal.plan;

/** A class cannot be rewritten. The message names the class and the cause. */
public final class Refusal extends RuntimeException {
  public Refusal(String message) {
    super(message);
  }
}
