package dev.stepwise.primitive;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Require;
import org.jspecify.annotations.Nullable;

/**
 * The n-consensus type of Jayanti and Toueg (Some Results on the Impossibility, Universality and
 * Decidability of Consensus, WDAG 1992), whose consensus number is exactly n. It is emulated.
 *
 * @param <T> the type of the proposals
 */
@BaseObject
public final class LimitedAgreement<T> {
  private record State<T>(int left, @Nullable T decision) {}

  private final Emulated<State<T>> state;

  /** Creates the object, which answers so many calls. */
  public LimitedAgreement(int calls) {
    state = new Emulated<>(new State<>(Require.within(calls, 1, Integer.MAX_VALUE, "calls"), null));
  }

  /** Returns the first proposal, or null once the calls are used up. */
  @Operation
  public @Nullable T propose(T value) {
    requireNonNull(value);
    State<T> before =
        state.getAndUpdate(s -> s.left() == 0 ? s : new State<>(s.left() - 1, decide(s, value)));
    return before.left() == 0 ? null : decide(before, value);
  }

  private T decide(State<T> before, T value) {
    T decision = before.decision();
    return decision == null ? value : decision;
  }
}
