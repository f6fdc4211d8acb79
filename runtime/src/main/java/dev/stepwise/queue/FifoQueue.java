package dev.stepwise.queue;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import org.jspecify.annotations.Nullable;

/**
 * A first-in, first-out queue for processes numbered from 0.
 *
 * @param <T> the type of the elements
 */
@Construction
@Shared(model = "queue")
public interface FifoQueue<T> {
  /** Adds an element at the tail. */
  @Operation
  void enqueue(int process, T element);

  /**
   * Removes the head and returns it. Unless an implementation waits, null means that there is none.
   */
  @Operation
  @Nullable T dequeue(int process);
}
