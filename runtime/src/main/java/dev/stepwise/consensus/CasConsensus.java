package dev.stepwise.consensus;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import org.jspecify.annotations.Nullable;

/**
 * Wait-free consensus for any number of processes, from one compare-and-swap (Herlihy, Wait-Free
 * Synchronization, TOPLAS 1991). The first value to replace null is the decision.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(id = "consensus-cas", credit = "Herlihy, TOPLAS 1991")
public final class CasConsensus<T> implements Consensus<T> {
  @SuppressWarnings("UnusedVariable") // Accessed through DECISION.
  private volatile @Nullable T decision;

  /** Creates the object. It serves any number of processes. */
  public CasConsensus(int processes) {}

  @Override
  @Operation(progress = Progress.WAIT_FREE, maxSteps = 1)
  public T propose(int process, T value) {
    @SuppressWarnings("unchecked") // Only proposals are stored.
    T earlier = (T) DECISION.compareAndExchange(this, null, requireNonNull(value)); // linearizes
    return earlier == null ? value : earlier;
  }

  private static final VarHandle DECISION =
      Handles.field(MethodHandles.lookup(), "decision", Object.class);
}
