package dev.stepwise.register;

import dev.stepwise.internal.marker.Unscheduled;
import dev.stepwise.internal.support.Adversary;
import dev.stepwise.internal.support.SoleProcess;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A single-writer cell whose writes take two stores, between which reads are unstable. */
final class Flicker<T extends @Nullable Object> {
  private record State<T extends @Nullable Object>(T old, T current, boolean writing) {}

  private final SoleProcess writer = new SoleProcess("writer");
  private volatile State<T> state;

  Flicker(T initial) {
    state = new State<>(initial, initial, false);
  }

  void write(int process, T value) {
    writer.check(process);
    state = new State<>(state.current(), value, true);
    state = new State<>(value, value, false);
  }

  /** Returns the value or, during a write, the old one, the new one or one of the others. */
  T read(List<T> others) {
    State<T> seen = state;
    if (!seen.writing()) {
      return seen.current();
    }
    List<T> candidates = candidates(seen, others);
    return candidates.get(candidates.size() == 1 ? 0 : Adversary.choose(candidates.size()));
  }

  /** Each is there once, so that a search tries it once. */
  @Unscheduled
  private List<T> candidates(State<T> seen, List<T> others) {
    List<T> candidates = new ArrayList<>(others);
    for (T value : Arrays.asList(seen.old(), seen.current())) {
      if (candidates.stream().noneMatch(known -> known == value)) {
        candidates.add(value);
      }
    }
    return candidates;
  }
}
