package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.primitive.CompareAndSwap;

/**
 * Wait-free consensus for any number of processes, from one compare-and-swap (Herlihy, Wait-Free
 * Synchronization, TOPLAS 1991). The first value to replace null is the decision.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(id = "consensus-cas", credit = "Herlihy, TOPLAS 1991")
public final class CasConsensus<T> implements Consensus<T> {
  private final CompareAndSwap<T> decision = new CompareAndSwap<>(null);

  /** Creates the object. It serves any number of processes. */
  public CasConsensus(int processes) {}

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T propose(int process, T value) {
    T earlier = decision.compareAndExchange(null, requireNonNull(value)); // linearizes
    return earlier == null ? value : earlier;
  }
}
