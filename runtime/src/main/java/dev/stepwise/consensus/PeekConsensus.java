package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.primitive.AtomicQueue;
import java.util.List;

/**
 * Wait-free consensus for any number of processes, from a queue with peek (Herlihy, Wait-Free
 * Synchronization, TOPLAS 1991). The first proposal to be enqueued stays at the head.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(id = "consensus-peek", credit = "Herlihy, TOPLAS 1991")
public final class PeekConsensus<T> implements Consensus<T> {
  private final AtomicQueue<T> proposals = new AtomicQueue<>(List.of());

  /** Creates the object. It serves any number of processes. */
  public PeekConsensus(int processes) {}

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 2)
  public T propose(int process, T value) {
    proposals.enqueue(requireNonNull(value)); // linearizes
    return requireNonNull(proposals.peek());
  }
}
