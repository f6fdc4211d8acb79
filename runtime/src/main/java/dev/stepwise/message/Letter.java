package dev.stepwise.message;

import dev.stepwise.internal.marker.Legible;
import dev.stepwise.internal.value.StepTexts;

/**
 * A message between two nodes.
 *
 * @param <M> the type of its body
 */
@Legible
public record Letter<M>(int from, int to, M body) {
  /** Shows the body only if that runs no code of a user's. */
  @Override
  public String toString() {
    return from + " to " + to + ": " + StepTexts.brief(body);
  }
}
