package dev.stepwise.simulation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * k-set agreement for fewer than k crashes (Chaudhuri, 1993). A process waits until it misses fewer
 * than k inputs, and decides the first that it sees, which is among the first k.
 */
record FirstInputs<V>(int processes, int k) implements Protocol<FirstInputs.State<V>, V> {
  record State<V>(V input, @Nullable V decision) {}

  @Override
  public State<V> start(int process, V input) {
    return new State<>(input, null);
  }

  @Override
  public State<V> step(int process, List<@Nullable State<V>> view) {
    State<V> own = requireNonNull(view.get(process));
    List<State<V>> seen = view.stream().filter(Objects::nonNull).toList();
    return processes - seen.size() < k ? new State<>(own.input(), seen.get(0).input()) : own;
  }

  @Override
  public @Nullable V decision(State<V> state) {
    return state.decision();
  }
}
