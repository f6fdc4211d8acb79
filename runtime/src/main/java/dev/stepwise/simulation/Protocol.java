package dev.stepwise.simulation;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A read/write protocol for a colourless task, in the form that can be simulated. Each process
 * writes its state, takes a snapshot of all states, and computes its next state from that.
 *
 * <p>The methods must be functions of their arguments, and states immutable with an {@code equals}.
 * A process waits by keeping its state.
 *
 * @param <S> the type of a process's state
 * @param <V> the type of the inputs and the decisions
 */
public interface Protocol<S, V> {
  /** Returns the number of processes, which is at most 30. */
  int processes();

  /** Returns the state that a process writes first. */
  S start(int process, V input);

  /** Returns a process's next state. The view has null for those who have not started. */
  S step(int process, List<@Nullable S> view);

  /** Returns what a process in a state has decided, or null. */
  @Nullable V decision(S state);
}
