package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.internal.support.Once;
import dev.stepwise.register.RegisterFactory;

/**
 * Obstruction-free k-set agreement for n processes without names, from n-k+1 registers (Bouzid,
 * Raynal and Sutra, 2015). It is an {@link AnonymousConsensus} on a shorter array: after k-1
 * processes have decided, the others are few enough for consensus.
 *
 * @param <T> the type of the proposals, which are compared by their natural order
 */
@Algorithm(
    id = "anon-set-agreement",
    credit = "Bouzid, Raynal and Sutra, HAL 01169693, 2015",
    parameters = "k=2",
    oneShot = true,
    registers = "n-k+1")
public final class AnonymousSetAgreement<T extends Comparable<? super T>>
    implements SetAgreement<T> {
  private final Once once;
  private final Voting<T> voting;

  /** Creates the object, for at most k different decisions. */
  public AnonymousSetAgreement(int processes, int decisions, RegisterFactory base) {
    once = new Once(processes);
    voting = new Voting<>(processes, Voting.length(processes, decisions), base);
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    once.check(process);
    return voting.propose(process, value);
  }
}
