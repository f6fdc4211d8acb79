package dev.stepwise.primitive;

import static java.util.Objects.requireNonNull;

import dev.stepwise.Operation;
import dev.stepwise.internal.marker.BaseObject;
import dev.stepwise.internal.support.Adversary;
import org.jspecify.annotations.Nullable;

/**
 * A consensus object that may crash or omit. Each process proposes at most once. It is emulated.
 *
 * @param <T> the type of the proposals
 */
@BaseObject
public final class FailingConsensus<T> {
  private record State<T>(@Nullable T decision, boolean crashed) {}

  private final Failure failure;
  private final Emulated<State<T>> state = new Emulated<>(new State<>(null, false));

  /** Creates the object. */
  public FailingConsensus(Failure failure) {
    this.failure = failure;
  }

  /** Returns the decision, or null if the call fails. */
  @Operation
  public @Nullable T propose(T value) {
    requireNonNull(value);
    boolean fails = failure != Failure.NONE && Adversary.fails();
    if (fails && failure == Failure.OMISSION && Adversary.choose(2) == 0) {
      return null;
    }
    boolean crashes = fails && failure == Failure.CRASH;
    State<T> before =
        state.getAndUpdate(
            s ->
                !s.crashed() && (crashes || s.decision() == null)
                    ? new State<>(value, crashes)
                    : s);
    return fails || before.crashed() ? null : before.decision() == null ? value : before.decision();
  }
}
