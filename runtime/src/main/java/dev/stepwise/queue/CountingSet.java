package dev.stepwise.queue;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import org.jspecify.annotations.Nullable;

/**
 * A set that numbers its insertions, and holds at most one element of each process.
 *
 * @param <T> the type of the elements
 */
@Construction
@Shared(model = "counting-set")
public interface CountingSet<T> {
  /**
   * Inserts an element, and returns its rank among all insertions, counted from 1.
   *
   * @throws IllegalStateException if the process's previous element is still there
   */
  @Operation
  long insert(int process, T element);

  /**
   * Removes the element of a rank and returns it, or returns null if it is gone or still to come.
   */
  @Operation
  @Nullable T remove(int process, long rank);

  /** Returns the number of insertions. */
  @Operation
  long total(int process);
}
