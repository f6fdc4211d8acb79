package dev.stepwise.primitive;

import dev.stepwise.internal.support.Adversary;
import dev.stepwise.internal.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.UnaryOperator;

/**
 * The state of a primitive that hardware lacks. An update is a loop around a compare-and-set, which
 * the explorer runs as one step.
 */
final class Emulated<S> {
  private volatile S state;

  Emulated(S initial) {
    state = initial;
  }

  S get() {
    return state;
  }

  /** Applies a function, which may be called several times, and returns the earlier state. */
  S getAndUpdate(UnaryOperator<S> change) {
    Adversary.indivisible(true);
    S before;
    S after;
    do {
      before = state;
      after = change.apply(before);
    } while (after != before && !STATE.compareAndSet(this, before, after));
    Adversary.indivisible(false);
    return before;
  }

  private static final VarHandle STATE =
      Handles.field(MethodHandles.lookup(), "state", Object.class);
}
