package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;

/**
 * A one-shot agreement on at most k of the proposals. An implementation takes k as the second
 * argument of its constructor.
 *
 * @param <T> the type of the proposals
 */
@Construction
@Shared(model = "set-agreement")
public interface SetAgreement<T> {
  /** Returns the caller's decision. Each process calls it at most once. */
  @Operation
  T propose(int process, T value);
}
