package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Once;
import dev.stepwise.primitive.LimitedAgreement;

/**
 * Wait-free consensus for n processes, from one object of the type that answers only n calls
 * (Jayanti and Toueg, Some Results on the Impossibility, Universality and Decidability of
 * Consensus, WDAG 1992).
 *
 * @param <T> the type of the proposals
 */
@Algorithm(id = "n-consensus", credit = "Jayanti and Toueg, WDAG 1992")
public final class LimitedConsensus<T> implements Consensus<T> {
  private final Once once;
  private final LimitedAgreement<T> agreement;

  /** Creates the object. */
  public LimitedConsensus(int processes) {
    once = new Once(processes);
    agreement = new LimitedAgreement<>(processes);
  }

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T propose(int process, T value) {
    once.check(process);
    return requireNonNull(agreement.propose(value)); // linearizes
  }
}
