package dev.stepwise.byzantine;

import org.jspecify.annotations.Nullable;

/**
 * The code of a correct node. It shares no memory, and must be deterministic.
 *
 * @param <R> the type of its result
 */
public interface Node<R> {
  /**
   * Runs one round, counted from 1, on what was sent in the one before.
   *
   * @return the result, with which it stops once its messages are sent, or null to go on
   */
  @Nullable R round(int round, Inbox received, Outbox sending);
}
