package dev.stepwise.simulation;

import static java.util.Objects.requireNonNull;

import dev.stepwise.adversary.LiveSets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Set agreement under an adversary, as {@code PartitionedSetAgreement} has it: a consensus with a
 * rotating coordinator for each of its parts. It may run for ever in other runs.
 */
record RotatingLadders<V>(int processes, List<LiveSets> parts)
    implements Protocol<List<Ladder<V>>, V> {
  @Override
  public List<Ladder<V>> start(int process, V input) {
    return Collections.nCopies(parts.size(), Ladder.start(input));
  }

  @Override
  public List<Ladder<V>> step(int process, List<@Nullable List<Ladder<V>>> view) {
    List<Ladder<V>> next = new ArrayList<>();
    for (LiveSets part : parts) {
      List<@Nullable Ladder<V>> ladders = new ArrayList<>();
      view.forEach(state -> ladders.add(state == null ? null : state.get(next.size())));
      next.add(
          requireNonNull(ladders.get(process))
              .climb(
                  ladders,
                  (round, arrived) ->
                      part.hasLiveSetWithin(arrived) ? round % processes : Ladder.WAIT));
    }
    return next;
  }

  @Override
  public @Nullable V decision(List<Ladder<V>> state) {
    return state.stream()
        .flatMap(ladder -> Stream.ofNullable(ladder.decision()))
        .findFirst()
        .orElse(null);
  }
}
