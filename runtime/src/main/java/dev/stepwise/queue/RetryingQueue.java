package dev.stepwise.queue;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;

/**
 * A linearizable queue from fetch-and-add and swap, whose dequeue waits for an element (Herlihy and
 * Wing, Linearizability, TOPLAS 1990). It sweeps the array again and again. Every sweep starts at
 * the first slot, so no slot is released, and the cost grows with the number of enqueues so far.
 *
 * @param <T> the type of the elements
 */
@Algorithm(id = "queue-retry", credit = "Herlihy and Wing, TOPLAS 1990")
public final class RetryingQueue<T> implements FifoQueue<T> {
  private final SwapArray<T> array = new SwapArray<>();

  /** Creates an empty queue. It serves any number of processes. */
  public RetryingQueue(int processes) {}

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 2)
  public void enqueue(int process, T element) {
    array.append(element);
  }

  @Override
  @Operation
  public T dequeue(int process) {
    T element = null;
    while (element == null) {
      element = array.sweep();
    }
    return element;
  }
}
