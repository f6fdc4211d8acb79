package dev.stepwise.queue;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import org.jspecify.annotations.Nullable;

/**
 * A wait-free queue from fetch-and-add and swap, whose dequeue may come back empty-handed (after
 * Herlihy and Wing, Linearizability, TOPLAS 1990).
 *
 * <p>It is linearizable only without the dequeues that return null: one may pass each slot just
 * after another has emptied it, while the queue is never empty. Every dequeue starts at the first
 * slot, so no slot is released, and the cost grows with the number of enqueues so far.
 *
 * @param <T> the type of the elements
 */
@Algorithm(id = "queue-nil", credit = "after Herlihy and Wing, TOPLAS 1990")
@Shared(model = "weak-queue")
public final class SweepingQueue<T> implements FifoQueue<T> {
  private final SwapArray<T> array = new SwapArray<>();

  /** Creates an empty queue. It serves any number of processes. */
  public SweepingQueue(int processes) {}

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 2)
  public void enqueue(int process, T element) {
    array.append(element);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE)
  public @Nullable T dequeue(int process) {
    return array.sweep();
  }
}
