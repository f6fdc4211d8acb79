package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Shared;
import dev.stepwise.internal.marker.Construction;

/**
 * A one-shot agreement among processes numbered from 0, each of which proposes at most once.
 *
 * <p>To stand behind a field, an implementation has a public constructor {@code (int processes,
 * RegisterFactory base)}, with or without the last parameter. A field proposes process numbers.
 *
 * @param <T> the type of the proposals
 */
@Construction
@Shared(model = "consensus")
public interface Consensus<T> {
  /** Returns the decision, which is the same for all and is one of the proposals. */
  @Operation
  T propose(int process, T value);
}
