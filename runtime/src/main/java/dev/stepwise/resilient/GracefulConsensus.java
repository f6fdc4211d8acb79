package dev.stepwise.resilient;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.Shared;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Bound;
import dev.stepwise.consensus.Consensus;
import dev.stepwise.internal.support.Once;
import dev.stepwise.primitive.FailingConsensus;
import dev.stepwise.primitive.Failure;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Wait-free consensus from 2t+1 consensus objects of which t may omit (Jayanti, Chandra and Toueg,
 * Fault-Tolerant Wait-Free Shared Objects, JACM 1998). It degrades gracefully: if more are faulty a
 * call may fail, but no two return different values.
 *
 * <p>A process visits them in order, and returns its last estimate only if a majority has answered
 * with it since it took that estimate.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "graceful-consensus",
    credit = "Jayanti, Chandra and Toueg, JACM 1998",
    parameters = {"t=1", "f=1"},
    oneShot = true)
@Shared(model = "graceful-consensus")
public final class GracefulConsensus<T> implements Consensus<T> {
  private final Once once;
  private final List<FailingConsensus<T>> objects;

  /**
   * Creates the object to tolerate t faults, on base objects of which f are {@link Failure faulty}.
   */
  public GracefulConsensus(int processes, int tolerated, int faults) {
    once = new Once(processes);
    objects =
        Failure.OMISSION.among(2 * tolerated + 1, faults).stream()
            .map(FailingConsensus<T>::new)
            .toList();
  }

  /**
   * {@inheritDoc}
   *
   * @throws NoSuchElementException if too many base objects have failed this process
   */
  @Override
  @Bound("2*t+1")
  @Operation(progress = Progress.WAIT_FREE)
  public T propose(int process, T value) {
    once.check(process);
    T estimate = value;
    int support = 0;
    for (int i = 0; i < objects.size(); i++) {
      T answer = objects.get(i).propose(estimate);
      if (answer != null) {
        support = answer.equals(estimate) ? support + 1 : 1;
        estimate = answer;
      }
    }
    if (2 * support < objects.size()) {
      throw new NoSuchElementException("too many base objects have failed");
    }
    return estimate;
  }
}
