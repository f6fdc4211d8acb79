package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;
import org.jspecify.annotations.Nullable;

/**
 * Consensus whose calls are wait-free, at the price that a process which stops while it proposes
 * can keep the decision from all others. Once one process knows the decision, every later call gets
 * it.
 *
 * @param <T> the type of the proposals
 */
@Construction
@Shared(model = "safe-agreement")
public interface SafeAgreement<T> {
  /** Proposes a value. Each process calls it at most once. */
  @Operation
  void propose(int process, T value);

  /** Returns the decision, or null if nobody has proposed or somebody is still proposing. */
  @Operation
  @Nullable T resolve(int process);
}
