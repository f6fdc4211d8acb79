package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.collect.ArrayCollect;
import dev.stepwise.collect.Collect;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.support.Adversary;
import dev.stepwise.register.RegisterFactory;
import java.util.ArrayList;
import java.util.List;

/**
 * Consensus from registers that ends with probability 1, by rounds of coins and commit-adopt (after
 * Ben-Or, Another Advantage of Free Choice, PODC 1983).
 *
 * <p>In each round a process publishes its estimate, and draws its proposal from the estimates that
 * it sees. After a commit all estimates are the same, so no coin can change the decision. Everybody
 * sees the round's first estimate, so all draw it with probability at least n⁻ⁿ.
 *
 * <p>The explorer lets its adversary toss the coins, against which this is only obstruction-free.
 * All rounds stay, for those who come late.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(
    id = "consensus-random",
    credit = "after Ben-Or, PODC 1983",
    baseSharing = Sharing.SINGLE_WRITER)
public final class RandomizedConsensus<T> implements Consensus<T> {
  private record Round<T>(Collect<Proposal<T>> estimates, CommitAdopt<Proposal<T>> vote) {}

  private final Chain<Round<T>> first;

  /** Creates the object. */
  public RandomizedConsensus(int processes, RegisterFactory base) {
    first =
        new Chain<>(
            () ->
                new Round<>(
                    new ArrayCollect<>(processes, base), new CommitAdopt<>(processes, base)));
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    Proposal<T> estimate = new Proposal<>(value);
    for (Chain<Round<T>> round = first; ; round = round.next()) {
      round.value.estimates().store(process, estimate);
      List<Proposal<T>> seen = new ArrayList<>();
      for (Proposal<T> other : round.value.estimates().collect(process)) {
        if (other != null && !seen.contains(other)) {
          seen.add(other);
        }
      }
      CommitAdopt.Outcome<Proposal<T>> outcome =
          round.value.vote().propose(process, seen.get(Adversary.choose(seen.size())));
      estimate = outcome.value();
      if (outcome.committed()) {
        return estimate.value;
      }
    }
  }
}
