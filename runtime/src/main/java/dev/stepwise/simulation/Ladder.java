package dev.stepwise.simulation;

import dev.stepwise.internal.memory.Immutables;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A process's state in consensus by rounds of commit-adopt, as a {@link Protocol} has it: all that
 * it has written. A round has three rungs: the proposal, whether that was seen alone, and the
 * adopted value, at which the process waits for a coordinator's.
 */
record Ladder<V>(List<Ladder.Rung<V>> rungs, @Nullable V decision) {
  /** What a rule for coordinators answers while the process has to wait. */
  static final int WAIT = -1;

  private static final int RUNGS = 3;

  record Rung<V>(V value, boolean alone) {}

  static <V> Ladder<V> start(V input) {
    return new Ladder<>(List.of(new Rung<>(input, false)), null);
  }

  /**
   * Returns the next state.
   *
   * @param coordinator from the round and the set of those who have ended it, whom to follow
   */
  Ladder<V> climb(List<@Nullable Ladder<V>> view, IntBinaryOperator coordinator) {
    int top = rungs.size() - 1;
    V own = rungs.get(top).value();
    NavigableMap<Integer, Rung<V>> level = new TreeMap<>();
    for (int process = 0; process < view.size(); process++) {
      Ladder<V> other = view.get(process);
      if (other != null && other.decision != null) {
        return new Ladder<>(rungs, other.decision);
      } else if (other != null && other.rungs.size() > top) {
        level.put(process, other.rungs.get(top));
      }
    }
    if (top % RUNGS == 0) {
      return with(own, level.values().stream().allMatch(rung -> rung.value().equals(own)));
    } else if (top % RUNGS == 1) {
      List<Rung<V>> alone = level.values().stream().filter(Rung::alone).toList();
      return alone.size() == level.size()
          ? new Ladder<>(rungs, own)
          : with(alone.isEmpty() ? own : alone.get(0).value(), false);
    }
    int arrived = level.keySet().stream().mapToInt(process -> 1 << process).sum();
    int followed = coordinator.applyAsInt(top / RUNGS, arrived);
    return followed == WAIT
        ? this
        : with(level.getOrDefault(followed, rungs.get(top)).value(), false);
  }

  private Ladder<V> with(V value, boolean alone) {
    return new Ladder<>(Immutables.with(rungs, rungs.size(), new Rung<>(value, alone)), null);
  }
}
