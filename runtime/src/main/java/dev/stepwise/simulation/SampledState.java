package dev.stepwise.simulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A process's state in a consensus protocol that takes its failure detector's outputs from a {@link
 * DetectorDag}. For each step it waits for its next sample that succeeds all those which it has
 * seen in use. The protocol follows the first process that ◇P does not suspect.
 *
 * @param used the number of the sample of its last step, or 0
 * @param needs for each process, that number in the view of its last step
 * @param wanted what it asks of the graph next
 */
record SampledState(
    Ladder<Integer> ladder, int used, List<Integer> needs, SampledState.Query wanted) {
  /** One look at whether a graph has a vertex. */
  record Query(int owner, int number, int attempt) {}

  static SampledState start(int process, int processes, int input) {
    return new SampledState(
        Ladder.start(input), 0, Collections.nCopies(processes, 0), new Query(process, 1, 1));
  }

  /** Returns the next state, given the answer to its query. */
  SampledState step(List<@Nullable SampledState> view, @Nullable Sample found) {
    int process = wanted.owner();
    if (found == null) {
      return new SampledState(
          ladder, used, needs, new Query(process, wanted.number(), wanted.attempt() + 1));
    }
    Query following = new Query(process, found.number() + 1, 1);
    if (!found.succeeds(needs)) {
      return new SampledState(ladder, used, needs, following);
    }
    List<@Nullable Ladder<Integer>> ladders = new ArrayList<>();
    view.forEach(state -> ladders.add(state == null ? null : state.ladder));
    int leader = Integer.numberOfTrailingZeros(~found.output() | 1 << process);
    return new SampledState(
        ladder.climb(
            ladders, (round, arrived) -> (arrived >> leader & 1) == 0 ? Ladder.WAIT : leader),
        found.number(),
        view.stream().map(state -> state == null ? 0 : state.used).toList(),
        following);
  }
}
