package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.catalogue.Sharing;
import dev.stepwise.internal.memory.Chain;
import dev.stepwise.internal.support.Backoff;
import dev.stepwise.register.RegisterFactory;

/**
 * Obstruction-free consensus from a row of commit-adopt objects (Gafni, Round-by-Round Fault
 * Detectors, PODC 1998).
 *
 * <p>A process carries what it adopts into the next round, until it commits. After a commit no
 * other value is left. A process that goes on backs off. All rounds stay, for those who come late.
 *
 * @param <T> the type of the proposals
 */
@Algorithm(id = "consensus-of", credit = "Gafni, PODC 1998", baseSharing = Sharing.SINGLE_WRITER)
public final class CommitAdoptConsensus<T> implements Consensus<T> {
  private final Chain<CommitAdopt<Proposal<T>>> first;

  /** Creates the object. */
  public CommitAdoptConsensus(int processes, RegisterFactory base) {
    first = new Chain<>(() -> new CommitAdopt<>(processes, base));
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    Proposal<T> estimate = new Proposal<>(value);
    for (Chain<CommitAdopt<Proposal<T>>> round = first; ; round = round.next()) {
      CommitAdopt.Outcome<Proposal<T>> outcome = round.value.propose(process, estimate);
      estimate = outcome.value();
      if (outcome.committed()) {
        return estimate.value;
      }
      Backoff.pause((int) Math.min(round.index, Integer.MAX_VALUE));
    }
  }
}
