package dev.stepwise.consensus;

import dev.stepwise.Operation;
import dev.stepwise.Progress;
import dev.stepwise.catalogue.Algorithm;
import dev.stepwise.register.RegisterFactory;

/**
 * Obstruction-free consensus for n processes without names, from a snapshot of n registers (Bouzid,
 * Raynal and Sutra, Anonymous Obstruction-free (n,k)-Set Agreement with n-k+1 Atomic Read/Write
 * Registers, 2015).
 *
 * <p>Processes copy the greatest vote over the array, one entry at a time. A round whose vote fills
 * the array without conflict raises it to the upper level, and a vote that fills the array at that
 * level is the decision. A process that needs more passes than a solo run backs off.
 *
 * @param <T> the type of the proposals, which are compared by their natural order
 */
@Algorithm(
    id = "anon-consensus",
    credit = "Bouzid, Raynal and Sutra, HAL 01169693, 2015",
    registers = "n")
public final class AnonymousConsensus<T extends Comparable<? super T>> implements Consensus<T> {
  private final Voting<T> voting;

  /** Creates the object. */
  public AnonymousConsensus(int processes, RegisterFactory base) {
    voting = new Voting<>(processes, processes, base);
  }

  @Override
  @Operation(progress = Progress.OBSTRUCTION_FREE)
  public T propose(int process, T value) {
    return voting.propose(process, value);
  }
}
