package dev.stepwise.simulation;

import static java.util.Objects.requireNonNull;

import dev.stepwise.internal.marker.Unscheduled;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One process's search for a configuration of {@link TwoSimulators} from which one of them, running
 * alone, never sees a decision. There is one, or the two would solve wait-free consensus. It goes
 * breadth first, and stays in that run once it has come to it.
 */
final class EndlessRunSearch {
  private final Map<SampledState.Query, Optional<Sample>> answers = new HashMap<>();
  private final Deque<TwoSimulators> queue = new ArrayDeque<>();
  private final Set<TwoSimulators> reached = new HashSet<>();
  private TwoSimulators prefix;
  private TwoSimulators run;
  private int alone;

  private EndlessRunSearch(int processes) {
    for (int inputs = 0; inputs < 4; inputs++) {
      queue.add(TwoSimulators.start(processes, inputs / 2, inputs % 2));
    }
    prefix = queue.remove();
    run = prefix;
  }

  @Unscheduled
  static EndlessRunSearch start(int processes) {
    return new EndlessRunSearch(processes);
  }

  /** Goes on until it needs to know something new about the graph, and returns that. */
  @Unscheduled
  SampledState.Query advance() {
    while (true) {
      if (run.isDecided()) {
        tryNext();
      }
      SampledState.Query query = run.query(alone);
      if (query != null && !answers.containsKey(query)) {
        return query;
      }
      run = step(run, alone);
    }
  }

  @Unscheduled
  void learn(SampledState.Query query, @Nullable Sample found) {
    answers.put(query, Optional.ofNullable(found));
  }

  /** Returns the process that takes the fewest steps in the present run. */
  @Unscheduled
  int slowest() {
    return run.slowest();
  }

  private void tryNext() {
    alone = 1 - alone;
    if (alone == 0) {
      for (int simulator = 0; simulator < 2; simulator++) {
        TwoSimulators longer = step(prefix, simulator);
        if (!longer.isDecided() && reached.add(longer)) {
          queue.add(longer);
        }
      }
      prefix = queue.remove();
    }
    run = prefix;
  }

  private TwoSimulators step(TwoSimulators from, int simulator) {
    SampledState.Query query = from.query(simulator);
    return from.step(
        simulator, query == null ? null : requireNonNull(answers.get(query)).orElse(null));
  }
}
