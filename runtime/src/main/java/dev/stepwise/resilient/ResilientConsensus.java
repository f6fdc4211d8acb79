package dev.stepwise.resilient;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.internal.support.Once;
import dev.stepwise.primitive.FailingConsensus;
import dev.stepwise.primitive.Failure;
import java.util.List;

/**
 * Wait-free consensus from t+1 consensus objects of which t may crash (Jayanti, Chandra and Toueg,
 * Fault-Tolerant Wait-Free Shared Objects, JACM 1998). All processes visit them in the same order,
 * and carry each answer on. After the one that is correct they all have the same estimate.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "resilient-consensus",
    credit = "Jayanti, Chandra and Toueg, JACM 1998",
    parameters = "t=2")
public final class ResilientConsensus<T> implements Consensus<T> {
  private final Once once;
  private final List<FailingConsensus<T>> objects;

  /** Creates the object, on base objects of which t are {@link Failure faulty}. */
  public ResilientConsensus(int processes, int faults) {
    once = new Once(processes);
    objects =
        Failure.CRASH.among(faults + 1, faults).stream().map(FailingConsensus<T>::new).toList();
  }

  @Override
  @Bound("t+1")
  @Operation(progress = Progress.WAIT_FREE)
  public T propose(int process, T value) {
    once.check(process);
    T estimate = value;
    for (int i = 0; i < objects.size(); i++) {
      T answer = objects.get(i).propose(estimate);
      estimate = answer == null ? estimate : answer;
    }
    return estimate;
  }
}
